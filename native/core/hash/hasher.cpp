#include "core/hash/hasher.hpp"

#include <random>

namespace nc::hash {

Hasher::Hasher(Word seed) {
  std::mt19937_64 engine(seed);
  for (Word& word : secret_) word = engine() | 1;
}

Hasher Hasher::random() {
  std::random_device device;
  const Word high = device();
  return Hasher(high << 32 | device());
}

}  // namespace nc::hash
