#include "core/memory/heap.hpp"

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

// The address sanitizer sees overruns and leaks only in blocks that it hands out itself.
#if defined(__SANITIZE_ADDRESS__) || defined(NC_ADDRESS_SANITIZER)
constexpr std::size_t kMaxPooled = 0;
constexpr std::size_t kLeastMapped = SIZE_MAX;
#else
constexpr std::size_t kMaxPooled = SlabPool::kMaxBlock;
constexpr std::size_t kLeastMapped = kHugePageBytes;
#endif

constexpr std::align_val_t kAlignment{kCacheLine};

constexpr std::size_t inHugePages(std::size_t bytes) {
  return (bytes + kHugePageBytes - 1) / kHugePageBytes * kHugePageBytes;
}

void* allocateLarge(std::size_t bytes) {
  if (bytes < kLeastMapped) return ::operator new(bytes, kAlignment);
  return mapAligned(inHugePages(bytes), true).start;
}

}  // namespace

bool Heap::comesZeroed(std::size_t bytes) { return bytes >= kLeastMapped; }

void* Heap::allocate(std::size_t bytes) {
  NC_ASSERT(bytes != 0);
  if (untilFailure_ != 0) {
    if (--untilFailure_ == 0) throw std::bad_alloc();
  }
  const std::size_t usable = usableSize(bytes);
  void* block = usable <= kMaxPooled ? pool_.allocate(usable) : allocateLarge(usable);
  NC_ASSERT(reinterpret_cast<std::uintptr_t>(block) % kCacheLine == 0);
  bytesInUse_ += usable;
  return block;
}

void Heap::deallocate(void* block, std::size_t bytes) noexcept {
  const std::size_t usable = usableSize(bytes);
  NC_ASSERT(block != nullptr && usable <= bytesInUse_);
  bytesInUse_ -= usable;
  if (usable <= kMaxPooled) {
    pool_.deallocate(block);
  } else if (usable < kLeastMapped) {
    ::operator delete(block, kAlignment);
  } else {
    unmap(block, inHugePages(usable));
  }
}

void Heap::adopt(Heap& other) noexcept {
  pool_.adopt(other.pool_);
  bytesInUse_ += std::exchange(other.bytesInUse_, 0);
}

}  // namespace nc
