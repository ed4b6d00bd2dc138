#pragma once

#include <cstddef>

#include "core/keys/key_batch.hpp"
#include "core/sort/sort.hpp"

namespace nc {

/// Elements on their way into a container: for each key, a row of `width` words.
struct RowBatch {
  KeyBatch keys;
  Buffer<Word> rows;
  unsigned width = 0;

  [[nodiscard]] Word* row(std::size_t index) const { return rows.data() + index * width; }

  /// Sorts by key, keeping the order of equal keys. Input in order is noticed, in O(n).
  /// If it throws, the batch holds what it did, in the order it did.
  void sort(const SortOptions& options);
};

}  // namespace nc
