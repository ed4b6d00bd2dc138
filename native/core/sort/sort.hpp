#pragma once

// Columns sort as JavaScript's typed arrays do: -0 is before 0, and all NaNs are equal and last.
// If another thread writes an array meanwhile its contents are unspecified, but nothing outside it
// is touched. What allocates throws `std::bad_alloc` before it changes anything.

#include <atomic>
#include <cstdint>
#include <span>

#include "core/simd/cpu.hpp"
#include "core/sort/column.hpp"
#include "core/word.hpp"

namespace nc {

struct SortOptions {
  /// The widest supported path up to this one is used.
  CpuPath path = CpuPath::avx512;
  /// The most threads to use, counting the caller's.
  unsigned threads = 1;
  /// Once this is set the sort returns early, and leaves its arrays with unspecified contents.
  const std::atomic<bool>* cancelled = nullptr;

  [[nodiscard]] bool isCancelled() const {
    return cancelled != nullptr && cancelled->load(std::memory_order_relaxed);
  }
};

/// The most elements that the stable sorts take.
inline constexpr std::size_t kMaxStableSortSize = UINT32_MAX;

/// Sorts in place.
void sort(Column column, const SortOptions& options);

/// Fills `order`, which is as long as `keys`, with the indices that would sort them. Equal keys
/// keep their order.
void argsort(Column keys, std::span<std::uint32_t> order, const SortOptions& options);

/// Sorts `keys` and moves `values`, of the same size and apart from them, with them. Equal keys
/// keep their order.
void sortPairs(Column keys, Column values, const SortOptions& options);

/// Sorts in unsigned order, in place.
inline void sortWords(std::span<Word> words, const SortOptions& options) {
  sort({NumberType::u64, words.data(), words.size()}, options);
}

/// The stable sort of pairs, in unsigned order.
inline void sortPairs(std::span<Word> keys, std::span<Word> payloads, const SortOptions& options) {
  sortPairs(Column{NumberType::u64, keys.data(), keys.size()},
            Column{NumberType::u64, payloads.data(), payloads.size()}, options);
}

}  // namespace nc
