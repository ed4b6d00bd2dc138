#include "core/memory/heap.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "core/assert.hpp"
#include "core/memory/system_memory.hpp"
#include "core/simd/prefetch.hpp"

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define NC_ADDRESS_SANITIZER 1
#endif
#endif

namespace nc {
namespace {

// The address sanitizer sees overruns and leaks only in blocks that it hands out itself. Under it
// an evacuation moves every block, so that it would see a stale pointer to any.
#if defined(__SANITIZE_ADDRESS__) || defined(NC_ADDRESS_SANITIZER)
constexpr bool kIsSanitized = true;
#else
constexpr bool kIsSanitized = false;
#endif

constexpr std::align_val_t kAlignment{kCacheLine};

/// Beside this much, one huge page that is still being filled is a small share.
constexpr std::size_t kLeastToGrowInHugePages = 4 * kHugePageBytes;

}  // namespace

bool Heap::comesZeroed(std::size_t bytes) { return !kIsSanitized && bytes > SlabPool::kMaxBlock; }

void* Heap::allocate(std::size_t bytes, std::size_t filled) {
  NC_ASSERT(bytes != 0 && filled <= bytes);
  if (untilFailure_ != 0) {
    if (--untilFailure_ == 0) throw std::bad_alloc();
  }
  const std::size_t usable = usableSize(bytes);
  void* block = nullptr;
  if (kIsSanitized) {
    block = ::operator new(usable, kAlignment);
  } else if (usable <= SlabPool::kMaxBlock) {
    block = pool_.allocate(usable);
  } else {
    block = mapMemory(usable, filled >= kLeastToGrowInHugePages ? usable : filled);
  }
  NC_ASSERT(reinterpret_cast<std::uintptr_t>(block) % kCacheLine == 0);
  bytesInUse_ += usable;
  return block;
}

void Heap::deallocate(void* block, std::size_t bytes) noexcept {
  const std::size_t usable = usableSize(bytes);
  NC_ASSERT(block != nullptr && usable <= bytesInUse_);
  bytesInUse_ -= usable;
  freedSinceEvacuation_ += usable;
  if (kIsSanitized) {
    ::operator delete(block, kAlignment);
  } else if (usable <= SlabPool::kMaxBlock) {
    pool_.deallocate(block);
  } else {
    unmapMemory(block, usable);
  }
}

bool Heap::isFragmented(Thrift thrift) {
  const std::size_t live = kIsSanitized ? bytesInUse_ : pool_.bytesInUse();
  const std::size_t worthwhile = thrift == Thrift::usual ? std::max(live, 2 * kHugePageBytes)
                                                         : std::max(live / 8, kHugePageBytes);
  if (kIsSanitized) return thrift == Thrift::utmost || freedSinceEvacuation_ >= worthwhile;
  // A fresh slab is idle room too, but one that nothing freed has not paid for a move.
  return pool_.newlyIdleBytes() >= worthwhile && freedSinceEvacuation_ >= worthwhile / 4;
}

bool Heap::isLeaving(const void* block, std::size_t bytes) {
  return kIsSanitized || (bytes <= SlabPool::kMaxBlock && SlabPool::isLeaving(block));
}

void Heap::adopt(Heap& other) noexcept {
  pool_.adopt(other.pool_);
  bytesInUse_ += std::exchange(other.bytesInUse_, 0);
}

}  // namespace nc
