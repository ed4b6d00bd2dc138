#include "core/memory/heap.hpp"

#include <new>
#include <utility>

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
#else
constexpr std::size_t kMaxPooled = SlabPool::kMaxBlock;
#endif

constexpr std::align_val_t kAlignment{kCacheLine};

}  // namespace

void* Heap::allocate(std::size_t bytes) {
  if (untilFailure_ != 0 && --untilFailure_ == 0) throw std::bad_alloc();
  const std::size_t usable = usableSize(bytes);
  void* block = usable <= kMaxPooled ? pool_.allocate(usable) : ::operator new(usable, kAlignment);
  bytesInUse_ += usable;
  return block;
}

void Heap::deallocate(void* block, std::size_t bytes) noexcept {
  const std::size_t usable = usableSize(bytes);
  bytesInUse_ -= usable;
  if (usable <= kMaxPooled) {
    pool_.deallocate(block);
  } else {
    ::operator delete(block, kAlignment);
  }
}

void Heap::adopt(Heap& other) noexcept {
  pool_.adopt(other.pool_);
  bytesInUse_ += std::exchange(other.bytesInUse_, 0);
}

}  // namespace nc
