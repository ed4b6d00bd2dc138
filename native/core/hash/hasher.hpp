#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/keys/key.hpp"

#if defined(_MSC_VER)
#include <intrin.h>
#endif

namespace nc::hash {

/// The high half of a 128-bit product.
NC_ALWAYS_INLINE Word multiplyHigh(Word a, Word b) {
#if defined(_MSC_VER)
  return __umulh(a, b);
#else
  return static_cast<Word>(static_cast<__uint128_t>(a) * b >> 64);
#endif
}

/// Both halves of the product, so that each bit of either factor reaches the whole result.
NC_ALWAYS_INLINE Word foldProduct(Word a, Word b) { return multiplyHigh(a, b) ^ a * b; }

/// Hashes keys under a secret, so that nobody can work out colliding keys in advance. It is not
/// cryptographic. A fixed key hashes the same as a word and as bytes.
class Hasher {
 public:
  explicit Hasher(Word seed);

  /// Seeded by the system.
  static Hasher random();

  NC_ALWAYS_INLINE Word operator()(const Key& key) const {
    if (isFixed(key.tag())) return ofWord(key.word());
    Key::Spelling unused;
    return ofBytes(key.bytes(unused));
  }

  /// One product alone leaves evenly spaced keys in clumps under some secrets.
  [[nodiscard]] NC_ALWAYS_INLINE Word ofWord(Word word) const {
    return foldProduct(foldProduct(word ^ secret_[0], secret_[1]) ^ secret_[2], kSpread);
  }

 private:
  static constexpr Word kSpread = 0x9E3779B97F4A7C15;  // 2^64 over the golden ratio

  [[nodiscard]] NC_ALWAYS_INLINE Word ofBytes(Bytes bytes) const {
    const std::uint8_t* data = bytes.data();
    const std::size_t size = bytes.size();
    Word state = secret_[1] + size * kSpread;
    const auto absorb = [&](std::size_t first, std::size_t second) NC_INLINE_LAMBDA {
      state = foldProduct(loadUnaligned<Word>(data + first) ^ secret_[0],
                          loadUnaligned<Word>(data + second) ^ state);
    };
    if (size < 8) {
      state = foldProduct(headOf(data, size) ^ secret_[0], state);
    } else {
      for (std::size_t at = 0; at + 16 < size; at += 16) absorb(at, at + 8);
      absorb(size < 16 ? 0 : size - 16, size - 8);
    }
    return foldProduct(state ^ secret_[2], kSpread);
  }

  std::array<Word, 3> secret_;
};

}  // namespace nc::hash
