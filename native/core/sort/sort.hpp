#pragma once

#include <atomic>
#include <span>

#include "core/simd/cpu.hpp"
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

/// Sorts in unsigned order, in place.
void sortWords(std::span<Word> words, const SortOptions& options);

/// Sorts `keys` in unsigned order and moves `payloads` with them. Equal keys keep their order.
/// Both have the same size, below 2^32. Throws `std::bad_alloc` before it changes anything.
void sortPairs(std::span<Word> keys, std::span<Word> payloads, const SortOptions& options);

}  // namespace nc
