#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "core/assert.hpp"
#include "core/hash/index.hpp"

namespace nc::hash {

/// How many elements come before one.
using Rank = std::uint32_t;

/// The positions whose elements were erased, over zeroed words that it does not own: a bit for
/// each, and a Fenwick tree of how many are in each block. Appending costs it nothing.
class Gaps {
 public:
  /// The words that it takes to cover positions up to and including `capacity`.
  static constexpr std::size_t wordsFor(std::size_t capacity) {
    return capacity / 64 + 1 + capacity / kBlock;
  }

  Gaps() = default;
  Gaps(Word* words, std::size_t capacity)
      : bits_(words),
        blocks_(static_cast<std::uint32_t>(capacity / kBlock)),
        bitWords_(static_cast<std::uint32_t>(capacity / 64 + 1)) {}

  [[nodiscard]] bool has(Position position) const {
    NC_ASSERT(position / 64 < bitWords_);
    return (bits_[position / 64] >> position % 64 & 1) != 0;
  }

  void add(Position position) {
    NC_ASSERT(!has(position));
    bits_[position / 64] |= Word{1} << position % 64;
    for (std::size_t node = position / kBlock + 1; node <= blocks_; node += node & (0 - node)) {
      ++sum(node);
    }
  }

  /// O(log n).
  [[nodiscard]] Rank rankOf(Position position) const {
    NC_ASSERT(position / 64 < bitWords_);
    Word gaps = count(bits_[position / 64] & ((Word{1} << position % 64) - 1));
    for (std::size_t i = position / kBlock * (kBlock / 64); i < position / 64; ++i) {
      gaps += count(bits_[i]);
    }
    for (std::size_t node = position / kBlock; node != 0; node &= node - 1) gaps += sum(node);
    return static_cast<Rank>(position - gaps);
  }

  /// The position that is no gap and has `rank` such before it. O(log n).
  [[nodiscard]] Position positionOf(Rank rank) const {
    Word left = rank;
    std::size_t block = 0;
    for (std::size_t step = std::bit_floor(blocks_); step != 0; step /= 2) {
      if (block + step > blocks_) continue;
      const Word elements = step * kBlock - sum(block + step);
      if (elements > left) continue;
      left -= elements;
      block += step;
    }
    std::size_t i = block * (kBlock / 64);
    for (; count(~bits_[i]) <= left; ++i) left -= count(~bits_[i]);
    NC_ASSERT(i < bitWords_);
    Word elements = ~bits_[i];
    for (; left != 0; --left) elements &= elements - 1;
    return static_cast<Position>(i * 64 + static_cast<unsigned>(std::countr_zero(elements)));
  }

  /// The first position from this one on that is no gap. O(log n), however long the run of gaps.
  [[nodiscard]] NC_ALWAYS_INLINE Position skip(Position position) const {
    NC_ASSERT(position / 64 < bitWords_);
    const Word elements = ~bits_[position / 64] >> position % 64;
    if (elements != 0) return position + static_cast<Position>(std::countr_zero(elements));
    return positionOf(rankOf(position));
  }

 private:
  static constexpr std::size_t kBlock = 512;

  /// `std::popcount` is a library call where the baseline lacks the instruction.
  static Word count(Word bits) {
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return ((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56;
  }

  /// Nodes count from 1.
  [[nodiscard]] Word& sum(std::size_t node) const {
    NC_ASSERT(node != 0 && node <= blocks_);
    return bits_[bitWords_ + node - 1];
  }

  Word* bits_ = nullptr;
  std::uint32_t blocks_ = 0;
  std::uint32_t bitWords_ = 0;
};

}  // namespace nc::hash
