#pragma once

#include <concepts>
#include <cstddef>
#include <iterator>
#include <ranges>
#include <stdexcept>
#include <utility>

#include "core/iterator/adaptor.hpp"

namespace nc {

/// Wraps round its source both ways. It counts laps, so two of them make an ordinary range, which
/// may cross the seam. Over an empty source it is at its end, and stays there.
template <std::forward_iterator It>
class CyclicIterator : public IteratorAdaptor<CyclicIterator<It>, It> {
 public:
  CyclicIterator() = default;

  /// At `first`, on the given lap.
  CyclicIterator(It first, It last, std::ptrdiff_t lap = 0)
      : CyclicIterator::IteratorAdaptor(first),
        first_(std::move(first)),
        last_(std::move(last)),
        lap_(atEnd() ? 0 : lap) {}

  template <std::convertible_to<It> Other>
  CyclicIterator(const CyclicIterator<Other>& other)
      : CyclicIterator::IteratorAdaptor(other.base()),
        first_(other.first_),
        last_(other.last_),
        lap_(other.lap_) {}

  [[nodiscard]] std::ptrdiff_t lap() const { return lap_; }
  [[nodiscard]] bool atEnd() const { return first_ == last_; }

  void next() {
    if (atEnd() || ++this->base_ != last_) return;
    this->base_ = first_;
    ++lap_;
  }

  void prev() {
    if (atEnd()) return;
    if (this->base_ == first_) {
      this->base_ = last_;
      --lap_;
    }
    --this->base_;
  }

  void advance(std::ptrdiff_t n) {
    const std::ptrdiff_t size = indexOf(last_);
    if (size == 0) return;
    std::ptrdiff_t index = indexOf(this->base_);
    // Most jumps are shorter than a lap, and need no division.
    if (n <= -size || n >= size) {
      lap_ += n / size;
      n %= size;
    }
    index += n;
    const std::ptrdiff_t wraps = index < 0 ? -1 : index >= size ? 1 : 0;
    lap_ += wraps;
    this->base_ = std::ranges::next(first_, index - wraps * size);
  }

  [[nodiscard]] bool equals(const CyclicIterator& other) const {
    return this->base_ == other.base_ && lap_ == other.lap_;
  }
  [[nodiscard]] std::ptrdiff_t distanceTo(const CyclicIterator& other) const {
    return (other.lap_ - lap_) * indexOf(last_) + (indexOf(other.base_) - indexOf(this->base_));
  }

 private:
  template <std::forward_iterator>
  friend class CyclicIterator;

  [[nodiscard]] std::ptrdiff_t indexOf(const It& at) const {
    return static_cast<std::ptrdiff_t>(at - first_);
  }

  It first_{};
  It last_{};
  std::ptrdiff_t lap_ = 0;
};

/// The source over and over, without end unless it is empty. O(1).
template <MultiPassSource Range>
auto cycle(Range&& source) {
  return std::ranges::subrange(CyclicIterator(std::ranges::begin(source), std::ranges::end(source)),
                               std::default_sentinel);
}

/// The source `laps` times. Throws `std::invalid_argument` if that is negative. O(1).
template <MultiPassSource Range>
auto cycle(Range&& source, std::ptrdiff_t laps) {
  if (laps < 0) throw std::invalid_argument("the number of laps must not be negative");
  const auto first = std::ranges::begin(source);
  const auto last = std::ranges::end(source);
  return std::ranges::subrange(CyclicIterator(first, last), CyclicIterator(first, last, laps));
}

}  // namespace nc
