#pragma once

#include <compare>
#include <cstddef>
#include <iterator>
#include <span>
#include <type_traits>
#include <utility>

namespace nc::sequence {

/// A view of `size` items of a circular buffer, from `head` on. It owns nothing.
template <class T>
class Ring {
 public:
  /// It outlives the view that made it.
  class Iterator {
   public:
    using value_type = std::remove_const_t<T>;
    using difference_type = std::ptrdiff_t;
    using iterator_category = std::random_access_iterator_tag;

    Iterator() = default;
    Iterator(std::span<T> storage, std::size_t position) : storage_(storage), position_(position) {}

    T& operator*() const {
      return storage_[position_ < storage_.size() ? position_ : position_ - storage_.size()];
    }
    T& operator[](difference_type n) const { return *(*this + n); }

    Iterator& operator+=(difference_type n) {
      position_ += static_cast<std::size_t>(n);
      return *this;
    }
    Iterator& operator-=(difference_type n) { return *this += -n; }
    Iterator& operator++() { return *this += 1; }
    Iterator& operator--() { return *this -= 1; }
    Iterator operator++(int) { return std::exchange(*this, *this + 1); }
    Iterator operator--(int) { return std::exchange(*this, *this - 1); }

    friend Iterator operator+(Iterator at, difference_type n) { return at += n; }
    friend Iterator operator+(difference_type n, Iterator at) { return at += n; }
    friend Iterator operator-(Iterator at, difference_type n) { return at -= n; }
    friend difference_type operator-(const Iterator& a, const Iterator& b) {
      return static_cast<difference_type>(a.position_ - b.position_);
    }
    bool operator==(const Iterator& other) const { return position_ == other.position_; }
    auto operator<=>(const Iterator& other) const { return position_ <=> other.position_; }

   private:
    std::span<T> storage_;
    std::size_t position_ = 0;  // not wrapped, so that a full ring's end differs from its beginning
  };

  /// Neither `head` nor `size` is more than the storage holds.
  Ring(std::span<T> storage, std::size_t head, std::size_t size)
      : storage_(storage), head_(head), size_(size) {}

  [[nodiscard]] Iterator begin() const { return {storage_, head_}; }
  [[nodiscard]] Iterator end() const { return {storage_, head_ + size_}; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// Calls `visitor` with the items as a span, which is faster, or if they wrap with this ring.
  template <class Visitor>
  decltype(auto) visit(const Visitor& visitor) const {
    if (head_ + size_ <= storage_.size()) return visitor(storage_.subspan(head_, size_));
    return visitor(*this);
  }

 private:
  std::span<T> storage_;
  std::size_t head_;
  std::size_t size_;
};

static_assert(std::random_access_iterator<Ring<double>::Iterator>);
static_assert(std::random_access_iterator<Ring<const double>::Iterator>);
static_assert(std::sortable<Ring<double>::Iterator>);
static_assert(std::contiguous_iterator<std::span<double>::iterator>);

}  // namespace nc::sequence
