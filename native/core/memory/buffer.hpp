#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <span>
#include <type_traits>

#include "core/word.hpp"

namespace nc {

/// A growing array that is written through a raw pointer and, unlike a vector, never zeroed.
template <class T>
  requires std::is_trivially_copyable_v<T>
class Buffer {
 public:
  /// Room for `count` more items, which `commit` then keeps. Throws `std::bad_alloc`.
  T* prepare(std::size_t count) {
    if (capacity_ - size_ < count) grow(size_ + count);
    return items_.get() + size_;
  }
  void commit(std::size_t count) { size_ += count; }

  void push(T item) {
    *prepare(1) = item;
    commit(1);
  }
  void truncate(std::size_t size) { size_ = size; }

  [[nodiscard]] T* data() const { return items_.get(); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  [[nodiscard]] std::span<T> items() const { return {items_.get(), size_}; }

 private:
  NC_NOINLINE void grow(std::size_t needed) {
    const std::size_t capacity = std::max({needed, capacity_ * 2, std::size_t{256}});
    std::unique_ptr<T[]> items(new T[capacity]);
    if (size_ != 0) std::memcpy(items.get(), items_.get(), size_ * sizeof(T));
    items_ = std::move(items);
    capacity_ = capacity;
  }

  std::unique_ptr<T[]> items_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace nc
