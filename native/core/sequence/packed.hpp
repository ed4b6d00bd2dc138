#pragma once

// Whole-range work on packed sequences. Numbers compare as keys do: -0 equals 0, and all NaNs are
// equal and last.

#include <cstddef>

#include "core/sort/column.hpp"
#include "core/sort/sort.hpp"

namespace nc::sequence {

/// A ring of numbers whose type is known only at run time.
struct Packed {
  Column storage;
  std::size_t head;
  std::size_t size;
};

struct Compaction {
  std::size_t size;
  /// How many items at the front stayed where they were.
  std::size_t unmoved;
};

/// A NaN among the numbers makes all three NaN. -0 is less than 0.
struct Summary {
  double sum;
  double min;
  double max;
};

void reverse(Packed items);

/// Moves the first of each run of equal items to the front.
Compaction unique(Packed items);

/// Adds in order, as a plain loop would. There is at least one item.
Summary summarize(Packed items);

/// Throws `std::bad_alloc` before it changes anything.
void stableSort(Column items, const SortOptions& options);

}  // namespace nc::sequence
