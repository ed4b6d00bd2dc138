#pragma once

// network.hpp and partition.hpp are written once, over a `Lanes` class for each CPU path:
//
//   Value, Vector, kCount         a signed integer, a register of them, and how many it holds
//   load, store, broadcast
//   loadPadded(from, count)       the first `count` lanes, and the greatest value in the rest
//   storeFirst(to, count, v)
//   order(low, high)              the lesser of each two lanes into `low`, the other into `high`
//   swapLanes<Mask>(v)            lane i from lane i ^ Mask
//   blend<Bit>(a, b)              `b` in the lanes whose index has `Bit`, `a` in the others
//   zip(a, b)                     a0 b0 a1 b1 ..., the first half into `a` and the rest into `b`
//   below(v, pivot)               a bit for each lane that is less
//   storeSides(v, bits, left, right)
//                                 the lanes in `bits` from `left` on, in order, and the others so
//                                 as to end at `right`; may write a whole vector in both places
//
// The file that includes them defines NC_LANES_TARGET as the path's target attribute. They hold no
// lambdas, which would not inherit it.

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/word.hpp"

#define NC_LANES_INLINE NC_LANES_TARGET NC_ALWAYS_INLINE

// Arrays of vectors stay in registers only if every index is a constant.
#if defined(__GNUC__) || defined(__clang__)
#define NC_UNROLL _Pragma("GCC unroll 64")
#else
#define NC_UNROLL
#endif

namespace nc::sorting {

/// A bit for each of `count` lanes whose index has `bit`.
constexpr unsigned lanesWith(unsigned bit, unsigned count) {
  unsigned lanes = 0;
  for (unsigned lane = 0; lane < count; ++lane) lanes |= (lane & bit) != 0 ? 1U << lane : 0;
  return lanes;
}

/// For each set of lanes, the shuffle that puts those first. A lane is moved as `Parts` parts.
template <unsigned Count, unsigned Parts>
alignas(64) inline constexpr auto kSideShuffles = [] {
  std::array<std::array<std::uint8_t, std::size_t{Count} * Parts>, std::size_t{1} << Count> table{};
  for (unsigned bits = 0; bits < table.size(); ++bits) {
    unsigned next = 0;
    for (const unsigned side : {1U, 0U}) {
      for (unsigned part = 0; part < Count * Parts; ++part) {
        if ((bits >> (part / Parts) & 1) == side)
          table[bits][next++] = static_cast<std::uint8_t>(part);
      }
    }
  }
  return table;
}();

}  // namespace nc::sorting
