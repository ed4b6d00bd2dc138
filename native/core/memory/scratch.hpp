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
    const std::size_t bytes = size * sizeof(T);
    if (bytes >= kHugePageBytes) {
      mapping_ = mapAligned((bytes + kHugePageBytes - 1) / kHugePageBytes * kHugePageBytes, true);
      items_ = static_cast<T*>(mapping_.start);
    } else if (size != 0) {
      items_ = new T[size];
    }
  }
  Scratch(Scratch&& other) noexcept { *this = std::move(other); }
  Scratch& operator=(Scratch&& other) noexcept {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
    std::swap(mapping_, other.mapping_);
    return *this;
  }
  ~Scratch() {
    if (mapping_.start != nullptr) {
      unmap(mapping_);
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
  T* items_ = nullptr;
  std::size_t size_ = 0;
  Mapping mapping_;
};

}  // namespace nc
