#pragma once

// Every pass over an array looks at the options once per *stretch*, so that it stops soon after a
// cancellation however long the array is.

#include <algorithm>
#include <cstddef>

#include "core/sort/sort.hpp"

namespace nc::sorting {

inline constexpr std::size_t kStretch = std::size_t{1} << 14;

/// Whether `test(from, to)` holds for each stretch of `[from, to)`. False once cancelled.
template <class Test>
bool everyStretch(const SortOptions& options, std::size_t from, std::size_t to, const Test& test) {
  for (; from < to; from += kStretch) {
    if (options.isCancelled() || !test(from, std::min(from + kStretch, to))) return false;
  }
  return true;
}

/// Calls `task(from, to)` on each stretch of `[from, to)`, until cancelled.
template <class Task>
void forEachStretch(const SortOptions& options, std::size_t from, std::size_t to,
                    const Task& task) {
  everyStretch(options, from, to, [&task](std::size_t first, std::size_t end) {
    task(first, end);
    return true;
  });
}

/// The same check for a loop that comes to each index in turn, and does not know where it ends.
inline bool stopsAt(const SortOptions& options, std::size_t index) {
  return index % kStretch == 0 && options.isCancelled();
}

}  // namespace nc::sorting
