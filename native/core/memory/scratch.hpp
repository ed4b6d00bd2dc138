#pragma once

#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

#include "core/assert.hpp"
#include "core/memory/system_memory.hpp"

namespace nc {

/// An uninitialized array of a fixed size. A large one is mapped in huge pages: faulting in small
/// ones can cost more than the work done on them.
template <class T>
  requires std::is_trivially_copyable_v<T>
class Scratch {
 public:
  Scratch() = default;

  /// Throws `std::bad_alloc`.
  explicit Scratch(std::size_t size) : size_(size) {
    if (const std::size_t bytes = mappedBytes()) {
      items_ = static_cast<T*>(mapMemory(bytes, bytes));
    } else if (size != 0) {
      items_ = new T[size];
    }
  }
  Scratch(Scratch&& other) noexcept { *this = std::move(other); }
  Scratch& operator=(Scratch&& other) noexcept {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~Scratch() {
    if (const std::size_t bytes = mappedBytes()) {
      unmapMemory(items_, bytes);
    } else {
      delete[] items_;
    }
  }

  [[nodiscard]] T* data() const { return items_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<T> items() const { return {items_, size_}; }
  T& operator[](std::size_t index) const {
    NC_ASSERT(index < size_);
    return items_[index];
  }

 private:
  [[nodiscard]] std::size_t mappedBytes() const {
    const std::size_t bytes = size_ * sizeof(T);
    if (bytes < kHugePageBytes) return 0;
    return (bytes + kHugePageBytes - 1) / kHugePageBytes * kHugePageBytes;
  }

  T* items_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace nc
