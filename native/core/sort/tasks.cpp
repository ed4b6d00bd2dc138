#include "core/sort/tasks.hpp"

#include <array>
#include <atomic>
#include <exception>
#include <thread>

namespace nc::sorting {

void runTasks(unsigned threads, std::size_t count, void (*run)(const void*, std::size_t),
              const void* task) noexcept {
  if (threads <= 1 || count <= 1) {
    for (std::size_t index = 0; index < count; ++index) run(task, index);
    return;
  }
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t index = next++; index < count; index = next++) run(task, index);
  };

  std::array<std::thread, kMaxThreads - 1> others;
  const std::size_t wanted = std::min<std::size_t>({threads, count, kMaxThreads}) - 1;
  std::size_t started = 0;
  try {
    for (; started < wanted; ++started) others[started] = std::thread(work);
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): those started do it all
  }
  work();
  for (std::size_t i = 0; i < started; ++i) others[i].join();
}

}  // namespace nc::sorting
