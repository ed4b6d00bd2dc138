#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <ranges>
#include <stdexcept>

#include "core/iterator/adaptor.hpp"

namespace nc {

/// Stops at either end of its source, where another iterator would run off it. Reading at the end
/// throws `std::out_of_range`.
template <std::forward_iterator It>
class ClampedIterator : public IteratorAdaptor<ClampedIterator<It>, It> {
 public:
  ClampedIterator() = default;
  ClampedIterator(const It& at, const It& first, const It& last)
      : ClampedIterator::IteratorAdaptor(at), first_(first), last_(last) {}

  template <std::convertible_to<It> Other>
  ClampedIterator(const ClampedIterator<Other>& other)
      : ClampedIterator(other.base(), other.first_, other.last_) {}

  [[nodiscard]] bool atEnd() const { return this->base_ == last_; }

  [[nodiscard]] std::iter_reference_t<It> read() const {
    if (atEnd()) throw std::out_of_range("there is no element at the end");
    return *this->base_;
  }
  void next() {
    if (!atEnd()) ++this->base_;
  }
  void prev() {
    if (this->base_ != first_) --this->base_;
  }
  void advance(std::ptrdiff_t n) {
    this->base_ +=
        std::clamp<std::iter_difference_t<It>>(n, first_ - this->base_, last_ - this->base_);
  }

 private:
  template <std::forward_iterator>
  friend class ClampedIterator;

  It first_{};
  It last_{};
};

/// The source, through iterators that cannot leave it. O(1).
template <MultiPassSource Range>
auto clamped(Range&& source) {
  const auto first = std::ranges::begin(source);
  const auto last = std::ranges::end(source);
  return std::ranges::subrange(ClampedIterator(first, first, last),
                               ClampedIterator(last, first, last));
}

}  // namespace nc
