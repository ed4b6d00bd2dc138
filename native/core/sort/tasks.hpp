#pragma once

#include <algorithm>
#include <cstddef>

#include "core/sort/stretches.hpp"

namespace nc::sorting {

inline constexpr unsigned kMaxThreads = 64;

/// How many of `wanted` threads are worth starting for `size` elements.
constexpr unsigned threadsFor(std::size_t size, unsigned wanted) {
  constexpr std::size_t kElementsPerThread = std::size_t{1} << 16;
  const std::size_t most = std::min<std::size_t>({size / kElementsPerThread, wanted, kMaxThreads});
  return std::max(static_cast<unsigned>(most), 1U);
}

/// Where the `index`th of `count` nearly equal shares of `size` starts.
constexpr std::size_t shareStart(std::size_t size, std::size_t count, std::size_t index) {
  return size / count * index + std::min(index, size % count);
}

void runTasks(unsigned threads, std::size_t count, void (*run)(const void*, std::size_t),
              const void* task) noexcept;

/// Calls `task` with each index below `count`, on up to `threads` threads, of which the caller's is
/// one. It makes do with fewer if the system refuses more. `task` must not throw.
template <class Task>
void forEachTask(unsigned threads, std::size_t count, const Task& task) {
  const auto run = [](const void* erased, std::size_t index) {
    (*static_cast<const Task*>(erased))(index);
  };
  runTasks(threads, count, run, &task);
}

/// Calls `task(from, to)` on each stretch of `size` until cancelled. Each thread takes one share.
template <class Task>
void forEachShare(const SortOptions& options, unsigned threads, std::size_t size,
                  const Task& task) {
  forEachTask(threads, threads, [&](std::size_t share) {
    forEachStretch(options, shareStart(size, threads, share), shareStart(size, threads, share + 1),
                   task);
  });
}

}  // namespace nc::sorting
