#pragma once

// Kernels over columns that are sorted already, in the order of sort.hpp. All columns of a call
// have one type. On unsorted or changing input the answer is unspecified, but within the stated
// bounds.

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/sort/column.hpp"

namespace nc {

std::size_t countRuns(Column sorted);

/// Writes the first value of each run of equal ones, as far as `values` has room, and the runs'
/// lengths unless `lengths` is empty. If it is not, it is as long as `values`.
void collectRuns(Column sorted, Column values, std::span<std::uint32_t> lengths);

/// For each query, the count of values below it, or with `upper` not above it. `positions` is as
/// long as `queries`.
void searchSorted(Column sorted, Column queries, bool upper, std::span<std::uint32_t> positions);

/// Each is as the standard algorithm of its name, duplicates included.
enum class Combination : std::uint8_t { merge, setUnion, setIntersection, setDifference };

/// The most values that a combination can have.
std::size_t combinedSizeBound(Combination how, std::size_t left, std::size_t right);

/// Returns how many values it wrote to `out`, which has room for `combinedSizeBound`.
std::size_t combineSorted(Combination how, Column left, Column right, Column out);

}  // namespace nc
