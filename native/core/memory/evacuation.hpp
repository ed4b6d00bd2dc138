#pragma once

#include <map>
#include <new>

#include "core/memory/heap.hpp"

namespace nc {

/// Empties a heap's sparse slabs, so that they go back to the system. While it lasts they give out
/// no block, and each container of the heap moves those of its own that `Heap::isLeaving` names.
/// It may stop at any point, and then the rest stay where they are.
class Evacuation {
 public:
  explicit Evacuation(Heap& target) : heap(target) { heap.pool_.closeSparseSlabs(); }
  Evacuation(const Evacuation&) = delete;
  Evacuation& operator=(const Evacuation&) = delete;
  ~Evacuation() {
    heap.pool_.reopenSlabs();
    heap.freedSinceEvacuation_ = 0;
  }

  /// Notes where a shared block has gone, so that its other holders go on sharing it.
  void forward(const void* block, void* successor) noexcept {
    try {
      successors_.emplace(block, successor);
    } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): each then makes its own copy
    }
  }

  /// Null unless the block has been forwarded.
  template <class T>
  [[nodiscard]] T* successorOf(const T* block) const {
    const auto found = successors_.find(block);
    return found == successors_.end() ? nullptr : static_cast<T*>(found->second);
  }

  Heap& heap;

 private:
  // `std::unordered_map` would need a newer libstdc++ than the binaries ask for.
  std::map<const void*, void*> successors_;
};

}  // namespace nc
