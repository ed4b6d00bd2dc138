#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "core/assert.hpp"
#include "core/hash/index.hpp"

namespace nc::hash {

/// How many elements come before one.
using Rank = std::uint32_t;

/// The positions whose elements were erased, over zeroed words that it does not own: a bit for
/// each, and levels of counts: the gaps in each block, in each sixteen blocks, and so on. Appending
/// costs it nothing, and erasing takes no branch that depends on the position.
class Gaps {
 public:
  /// The words that it takes to cover positions up to and including `capacity`.
  static constexpr std::size_t wordsFor(std::size_t capacity) {
    std::size_t words = capacity / 64 + 1;
    for (unsigned shift = kBlockBits; capacity >> shift != 0; shift += kFanBits) {
      words += (capacity >> shift) + 1;
    }
    return words;
  }

  Gaps() = default;
  Gaps(Word* words, std::size_t capacity) : bits_(words), capacity_(capacity) {}

  [[nodiscard]] bool has(Position position) const {
    NC_ASSERT(position <= capacity_);
    return (bits_[position / 64] >> position % 64 & 1) != 0;
  }

  void add(Position position) {
    NC_ASSERT(!has(position));
    bits_[position / 64] |= Word{1} << position % 64;
    forEachLevel([position](Word* counts, unsigned shift) { ++counts[position >> shift]; });
  }

  /// O(log n).
  [[nodiscard]] Rank rankOf(Position position) const {
    NC_ASSERT(position <= capacity_);
    Word gaps = count(bits_[position / 64] & ((Word{1} << position % 64) - 1));
    for (std::size_t i = position / kBlock * (kBlock / 64); i < position / 64; ++i) {
      gaps += count(bits_[i]);
    }
    forEachLevel([&](const Word* counts, unsigned shift) {
      const std::size_t own = position >> shift;
      for (std::size_t i = own >> kFanBits << kFanBits; i < own; ++i) gaps += counts[i];
    });
    return static_cast<Rank>(position - gaps);
  }

  /// The position that is no gap and has `rank` such before it. O(log n).
  [[nodiscard]] Position positionOf(Rank rank) const {
    Word left = rank;
    std::array<const Word*, kMostLevels> levels{};
    unsigned level = 0;
    forEachLevel([&](const Word* counts, unsigned /*shift*/) { levels[level++] = counts; });
    std::size_t block = 0;
    while (level-- > 0) {
      const Word span = Word{kBlock} << (level * kFanBits);
      const Word* counts = levels[level];
      for (block <<= kFanBits; span - counts[block] <= left; ++block) left -= span - counts[block];
    }
    std::size_t i = block * (kBlock / 64);
    for (; count(~bits_[i]) <= left; ++i) left -= count(~bits_[i]);
    NC_ASSERT(i <= capacity_ / 64);
    Word elements = ~bits_[i];
    for (; left != 0; --left) elements &= elements - 1;
    return static_cast<Position>(i * 64 + static_cast<unsigned>(std::countr_zero(elements)));
  }

  /// The first position from this one on that is no gap. O(log n), however long the run of gaps.
  [[nodiscard]] NC_ALWAYS_INLINE Position skip(Position position) const {
    NC_ASSERT(position <= capacity_);
    const Word elements = ~bits_[position / 64] >> position % 64;
    if (elements != 0) return position + static_cast<Position>(std::countr_zero(elements));
    return positionOf(rankOf(position));
  }

 private:
  static constexpr unsigned kBlockBits = 9;
  static constexpr unsigned kFanBits = 4;
  static constexpr unsigned kMostLevels = (32 - kBlockBits - 1) / kFanBits + 1;
  static constexpr std::size_t kBlock = std::size_t{1} << kBlockBits;

  /// `std::popcount` is a library call where the baseline lacks the instruction.
  static Word count(Word bits) {
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return ((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56;
  }

  /// Calls `use(counts, shift)` from the lowest level up. A position counts in `position >> shift`.
  template <class Use>
  NC_ALWAYS_INLINE void forEachLevel(Use use) const {
    Word* counts = bits_ + capacity_ / 64 + 1;
    for (unsigned shift = kBlockBits; capacity_ >> shift != 0; shift += kFanBits) {
      use(counts, shift);
      counts += (capacity_ >> shift) + 1;
    }
  }

  Word* bits_ = nullptr;
  std::size_t capacity_ = 0;
};

}  // namespace nc::hash
