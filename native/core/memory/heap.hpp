#pragma once

#include <cstddef>
#include <cstdint>

#include "core/assert.hpp"
#include "core/memory/slab_pool.hpp"

namespace nc {

/// Where containers get their memory. It must outlive them. Containers that share a heap must
/// be changed by one thread at a time.
class Heap {
 public:
  ~Heap() { NC_ASSERT(bytesInUse_ == 0); }

  /// The bytes that a request really gets, and is charged.
  static constexpr std::size_t usableSize(std::size_t bytes) {
    return bytes <= SlabPool::kMaxBlock ? SlabPool::roundUp(bytes) : bytes;
  }

  /// Whether a block this large is mapped afresh, in huge pages that cost nothing until touched.
  static bool comesZeroed(std::size_t bytes);

  /// A block aligned to a cache line; `bytes` is not 0. Throws `std::bad_alloc`.
  void* allocate(std::size_t bytes);
  void deallocate(void* block, std::size_t bytes) noexcept;

  /// Takes over all that `other` has handed out: how a thread's work joins its owner's heap.
  void adopt(Heap& other) noexcept;

  [[nodiscard]] std::size_t bytesInUse() const { return bytesInUse_; }

  /// Makes the `nth` allocation from now fail, or none if it is 0. For testing failure paths.
  void failAllocation(std::uint64_t nth) { untilFailure_ = nth; }

 private:
  SlabPool pool_;
  std::size_t bytesInUse_ = 0;
  std::uint64_t untilFailure_ = 0;
};

}  // namespace nc
