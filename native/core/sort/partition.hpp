#pragma once

// Partitions in place, a vector at a time. A block from each end is set aside, which leaves room to
// write every vector whole to both sides; each side then keeps only its own lanes.

#include <bit>
#include <cstddef>

#include "core/assert.hpp"
#include "core/simd/prefetch.hpp"
#include "core/sort/kernel.hpp"
#include "core/sort/lanes.hpp"
#include "core/sort/network.hpp"
#include "core/sort/stretches.hpp"

namespace nc::sorting {

template <class Lanes>
class Partition {
  using Value = typename Lanes::Value;
  using Vector = typename Lanes::Vector;
  static constexpr std::size_t kLanes = Lanes::kCount;
  static constexpr std::size_t kBlockRows = kMaxRows / 2;
  static constexpr std::size_t kBlock = kBlockRows * kLanes;
  static constexpr std::size_t kPrefetchBytes = 2048;

 public:
  NC_LANES_TARGET static std::size_t run(Value* values, std::size_t size, Value pivotValue,
                                         const SortOptions& options) {
    NC_ASSERT(size >= 2 * kBlock);
    const Vector pivot = Lanes::broadcast(pivotValue);
    Sides sides{values, values + size};
    Value* unread = values + kBlock;
    Value* unreadEnd = values + size - kBlock;

    Vector aside[2 * kBlockRows];
    NC_UNROLL for (std::size_t row = 0; row < kBlockRows; ++row) {
      aside[row] = Lanes::load(values + row * kLanes);
      aside[kBlockRows + row] = Lanes::load(unreadEnd + row * kLanes);
    }

    // What does not fill a block goes first, while both sides have room for it.
    if constexpr (kLanes > 1) {
      sides.placeFirst(Lanes::load(unread), size % kLanes, pivot);
      unread += size % kLanes;
    }
    for (std::size_t rows = size % kBlock / kLanes; rows > 0; --rows, unread += kLanes) {
      sides.place(Lanes::load(unread), pivot);
    }

    while (unread != unreadEnd) {
      if (stopsAt(options, static_cast<std::size_t>(unreadEnd - unread))) return 0;
      // Reading on the side with less room leaves a block of room on both.
      const Value* from = unread;
      if (static_cast<std::size_t>(unread - sides.left) <= kBlock) {
        unread += kBlock;
        prefetchSpan<kBlock * sizeof(Value)>(from, kPrefetchBytes);
      } else {
        from = unreadEnd -= kBlock;
        prefetchSpan<kBlock * sizeof(Value)>(from, 0 - kPrefetchBytes);
      }
      Vector block[kBlockRows];
      NC_UNROLL for (std::size_t row = 0; row < kBlockRows; ++row) {
        block[row] = Lanes::load(from + row * kLanes);
      }
      NC_UNROLL for (const Vector& row : block) sides.place(row, pivot);
    }

    // The gap is whole vectors wide, so the two writes are either apart or the same.
    for (const Vector& row : aside) sides.place(row, pivot);
    NC_ASSERT(sides.left == sides.right);
    return static_cast<std::size_t>(sides.left - values);
  }

 private:
  /// Where the lesser values end, and where the others start.
  struct Sides {
    Value* left;
    Value* right;

    NC_LANES_INLINE void place(Vector row, Vector pivot) {
      const unsigned lesser = Lanes::below(row, pivot);
      Lanes::storeSides(row, lesser, left, right);
      const std::size_t count = countOf(lesser);
      left += count;
      right -= kLanes - count;
    }

    /// The other lanes go left too, after the real ones, where they are overwritten.
    NC_LANES_INLINE void placeFirst(Vector row, std::size_t lanes, Vector pivot) {
      const unsigned real = (1U << lanes) - 1;
      const unsigned lesser = Lanes::below(row, pivot) & real;
      Lanes::storeSides(row, lesser | (((1U << kLanes) - 1) ^ real), left, right);
      const std::size_t count = countOf(lesser);
      left += count;
      right -= lanes - count;
    }
  };

  NC_LANES_INLINE static std::size_t countOf(unsigned lanes) {
    // The narrow paths have no instruction for this on general registers.
    if constexpr (kLanes == 1) {
      return lanes;
    } else if constexpr (sizeof(Vector) <= 16) {
      return Word{0x4332'3221'3221'2110} >> (4 * lanes) & 7;
    } else {
      return static_cast<std::size_t>(std::popcount(lanes));
    }
  }
};

template <class Lanes>
inline constexpr Kernel<typename Lanes::Value> kKernelOver{Partition<Lanes>::run, sortShort<Lanes>,
                                                           kMaxRows* Lanes::kCount};

}  // namespace nc::sorting
