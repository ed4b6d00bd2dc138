#include "core/sort/sort.hpp"

#include <algorithm>
#include <cstddef>

#include "core/memory/scratch.hpp"

namespace nc {

void sortWords(std::span<Word> words, const SortOptions& /*options*/) { std::ranges::sort(words); }

void sortPairs(std::span<Word> keys, std::span<Word> payloads, const SortOptions& /*options*/) {
  struct Pair {
    Word key, payload;
  };
  const Scratch<Pair> pairs(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) pairs[i] = {keys[i], payloads[i]};
  std::ranges::stable_sort(pairs.items(), {}, &Pair::key);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    keys[i] = pairs[i].key;
    payloads[i] = pairs[i].payload;
  }
}

}  // namespace nc
