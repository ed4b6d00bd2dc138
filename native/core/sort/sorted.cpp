#include "core/sort/sorted.hpp"

#include <algorithm>
#include <array>

#include "core/assert.hpp"
#include "core/simd/prefetch.hpp"
#include "core/sort/rank.hpp"

namespace nc {
namespace sorting {
namespace {

template <class T>
using Values = std::span<BitsOf<T>>;

template <class T>
std::size_t countRunsOf(Values<T> sorted) {
  std::size_t runs = 1;
  BitsOf<T> previous = rankOf<T>(sorted[0]);
  for (const BitsOf<T> value : sorted) {
    runs += static_cast<std::size_t>(rankOf<T>(value) != previous);
    previous = rankOf<T>(value);
  }
  return runs;
}

/// Writes every value as if it began the next run, and moves on only if it did: no branch to miss.
template <class T>
void collectRunsOf(Values<T> sorted, Values<T> values, std::span<std::uint32_t> lengths) {
  values[0] = sorted[0];
  BitsOf<T> previous = rankOf<T>(values[0]);
  std::size_t runs = 1;
  for (std::size_t i = 1; i < sorted.size() && runs < values.size(); ++i) {
    const BitsOf<T> value = sorted[i];
    values[runs] = value;
    if (!lengths.empty()) lengths[runs - 1] = static_cast<std::uint32_t>(i);
    runs += static_cast<std::size_t>(rankOf<T>(value) != previous);
    previous = rankOf<T>(value);
  }
  if (lengths.empty()) return;
  // So far they are the runs' ends.
  lengths[runs - 1] = static_cast<std::uint32_t>(sorted.size());
  for (std::size_t run = runs - 1; run > 0; --run) lengths[run] -= lengths[run - 1];
}

/// Bisects for several queries in lockstep, so that their cache misses overlap.
template <class T>
void searchSortedOf(Values<T> sorted, Values<T> queries, bool upper, std::uint32_t* positions) {
  constexpr std::size_t kLockstep = 32;
  // Flipping both ranks turns "below the query" into "above it", the opposite of "not above".
  const auto flip = static_cast<BitsOf<T>>(upper ? -1 : 0);
  const auto passes = [&](std::size_t at, BitsOf<T> query) {
    const bool below = static_cast<BitsOf<T>>(rankOf<T>(sorted[at]) ^ flip) < query;
    return static_cast<std::size_t>(below != upper);
  };
  for (std::size_t first = 0; first < queries.size(); first += kLockstep) {
    const std::size_t count = std::min(kLockstep, queries.size() - first);
    std::array<BitsOf<T>, kLockstep> ranks{};
    std::array<std::size_t, kLockstep> starts{};
    for (std::size_t i = 0; i < count; ++i) {
      ranks[i] = static_cast<BitsOf<T>>(rankOf<T>(queries[first + i]) ^ flip);
    }
    for (std::size_t size = sorted.size(); size > 1;) {
      const std::size_t half = size / 2;
      size -= half;
      for (std::size_t i = 0; i < count; ++i) {
        starts[i] += half & (0 - passes(starts[i] + half, ranks[i]));
        prefetch(sorted.data() + starts[i] + size / 2);
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      positions[first + i] = static_cast<std::uint32_t>(starts[i] + passes(starts[i], ranks[i]));
    }
  }
}

/// How many leading values `isBefore`, in O(log) of that many.
template <class Bits, class IsBefore>
std::size_t gallop(std::span<Bits> values, IsBefore isBefore) {
  std::size_t reach = 1;
  while (reach <= values.size() && isBefore(values[reach - 1])) reach *= 2;
  const auto end = values.begin() + static_cast<std::ptrdiff_t>(std::min(reach - 1, values.size()));
  const auto start = values.begin() + static_cast<std::ptrdiff_t>(reach / 2);
  return static_cast<std::size_t>(std::partition_point(start, end, isBefore) - values.begin());
}

/// Searches the long array for each value of the short one, and copies or skips what lies between.
template <class T>
std::size_t combineBySearching(Combination how, Values<T> left, Values<T> right, BitsOf<T>* out) {
  using enum Combination;
  const bool leftIsShort = left.size() < right.size();
  const bool keepsLeft = how != setIntersection;
  const bool keepsRight = how == merge || how == setUnion;
  const bool keepsShort = leftIsShort ? keepsLeft : keepsRight;
  const bool keepsLong = leftIsShort ? keepsRight : keepsLeft;
  const bool passesEqual = how == merge && !leftIsShort;  // the left ones go first

  Values<T> rest = leftIsShort ? right : left;
  BitsOf<T>* next = out;
  const auto pass = [&](std::size_t count) {
    if (keepsLong) next = std::ranges::copy(rest.first(count), next).out;
    rest = rest.subspan(count);
  };
  for (const BitsOf<T> value : leftIsShort ? left : right) {
    const BitsOf<T> rank = rankOf<T>(value);
    pass(gallop(rest, [=](BitsOf<T> other) {
      return passesEqual ? rankOf<T>(other) <= rank : rankOf<T>(other) < rank;
    }));
    if (how != merge && !rest.empty() && rankOf<T>(rest[0]) == rank) {
      if (how != setDifference) *next++ = leftIsShort ? value : rest[0];
      rest = rest.subspan(1);
    } else if (keepsShort) {
      *next++ = value;
    }
  }
  pass(rest.size());
  return static_cast<std::size_t>(next - out);
}

/// Each step writes a candidate and keeps it or not, so that no branch depends on the values. Every
/// value kept uses up one that counts toward the bound, so there is always room for the candidate.
template <class T>
std::size_t combineSortedOf(Combination how, Values<T> left, Values<T> right, BitsOf<T>* out) {
  using enum Combination;
  const bool keepsLeft = how != setIntersection;
  const bool keepsEqual = how != setDifference;
  const bool keepsRight = how == merge || how == setUnion;
  // A bit for each outcome: the left one is less, they are equal, the right one is less.
  const unsigned keeps = (keepsLeft ? 1U : 0U) | (keepsEqual ? 2U : 0U) | (keepsRight ? 4U : 0U);
  const unsigned movesRight = how == merge ? 4 : 6;

  std::size_t i = 0;
  std::size_t j = 0;
  BitsOf<T>* next = out;
  while (i < left.size() && j < right.size()) {
    const BitsOf<T> a = left[i];
    const BitsOf<T> b = right[j];
    const auto rightIsLess = static_cast<unsigned>(rankOf<T>(b) < rankOf<T>(a));
    const unsigned outcome = rightIsLess + static_cast<unsigned>(rankOf<T>(b) <= rankOf<T>(a));
    *next = static_cast<BitsOf<T>>(a ^ ((a ^ b) & (0 - static_cast<BitsOf<T>>(rightIsLess))));
    next += keeps >> outcome & 1;
    i += rightIsLess ^ 1;
    j += movesRight >> outcome & 1;
  }
  if (keepsLeft) next = std::ranges::copy(left.subspan(i), next).out;
  if (keepsRight) next = std::ranges::copy(right.subspan(j), next).out;
  return static_cast<std::size_t>(next - out);
}

}  // namespace
}  // namespace sorting

using sorting::BitsOf;

std::size_t countRuns(Column sorted) {
  if (sorted.size == 0) return 0;
  return withType(sorted.type, [&]<class T>(T /*zero*/) {
    return sorting::countRunsOf<T>(sorted.as<BitsOf<T>>());
  });
}

void collectRuns(Column sorted, Column values, std::span<std::uint32_t> lengths) {
  NC_ASSERT(values.type == sorted.type && (lengths.empty() || lengths.size() == values.size));
  if (sorted.size == 0 || values.size == 0) return;
  withType(sorted.type, [&]<class T>(T /*zero*/) {
    sorting::collectRunsOf<T>(sorted.as<BitsOf<T>>(), values.as<BitsOf<T>>(), lengths);
  });
}

void searchSorted(Column sorted, Column queries, bool upper, std::span<std::uint32_t> positions) {
  NC_ASSERT(queries.type == sorted.type && positions.size() == queries.size);
  if (sorted.size == 0) return std::fill(positions.begin(), positions.end(), 0U);
  withType(sorted.type, [&]<class T>(T /*zero*/) {
    sorting::searchSortedOf<T>(sorted.as<BitsOf<T>>(), queries.as<BitsOf<T>>(), upper,
                               positions.data());
  });
}

std::size_t combinedSizeBound(Combination how, std::size_t left, std::size_t right) {
  if (how == Combination::setIntersection) return std::min(left, right);
  return how == Combination::setDifference ? left : left + right;
}

std::size_t combineSorted(Combination how, Column left, Column right, Column out) {
  NC_ASSERT(right.type == left.type && out.type == left.type);
  NC_ASSERT(out.size >= combinedSizeBound(how, left.size, right.size));
  constexpr std::size_t kStepsPerSearch = 32;
  const bool isLopsided =
      std::min(left.size, right.size) < std::max(left.size, right.size) / kStepsPerSearch;
  return withType(left.type, [&]<class T>(T /*zero*/) {
    const auto combine = isLopsided ? sorting::combineBySearching<T> : sorting::combineSortedOf<T>;
    return combine(how, left.as<BitsOf<T>>(), right.as<BitsOf<T>>(), out.as<BitsOf<T>>().data());
  });
}

}  // namespace nc
