#pragma once

#include <concepts>
#include <cstddef>
#include <iterator>
#include <ranges>
#include <stdexcept>
#include <utility>

#include "core/assert.hpp"
#include "core/iterator/adaptor.hpp"

namespace nc {

/// Visits every `step`-th element, and never goes past the end of its source.
template <std::input_iterator It, std::sentinel_for<It> End = It>
class StrideIterator : public IteratorAdaptor<StrideIterator<It, End>, It> {
 public:
  StrideIterator() = default;

  /// `overshoot` is how far past the end the last step would have gone, if `at` is the end.
  StrideIterator(It at, End end, std::ptrdiff_t step, std::ptrdiff_t overshoot = 0)
      : StrideIterator::IteratorAdaptor(std::move(at)),
        end_(std::move(end)),
        step_(step),
        overshoot_(overshoot) {
    NC_ASSERT(step >= 1 && overshoot >= 0);
  }

  template <std::convertible_to<It> Other, std::convertible_to<End> OtherEnd>
  StrideIterator(const StrideIterator<Other, OtherEnd>& other)
      : StrideIterator(other.base(), other.end_, other.step_, other.overshoot_) {}

  [[nodiscard]] bool atEnd() const { return this->base_ == end_; }

  void next() {
    // Only the last step needs the slower, bounded advance.
    if constexpr (std::sized_sentinel_for<End, It>) {
      if (end_ - this->base_ >= step_) [[likely]] {
        return std::ranges::advance(this->base_, step_);
      }
    }
    advance(1);
  }
  void prev() { advance(-1); }
  void advance(std::ptrdiff_t n) {
    if (n > 0) {
      overshoot_ = static_cast<std::ptrdiff_t>(std::ranges::advance(this->base_, n * step_, end_));
    } else if (n < 0) {
      std::ranges::advance(this->base_, n * step_ + std::exchange(overshoot_, 0));
    }
  }
  [[nodiscard]] std::ptrdiff_t distanceTo(const StrideIterator& other) const {
    const auto apart = static_cast<std::ptrdiff_t>(other.base_ - this->base_);
    return (apart + (other.overshoot_ - overshoot_)) / step_;
  }

 private:
  template <std::input_iterator Other, std::sentinel_for<Other>>
  friend class StrideIterator;

  End end_{};
  std::ptrdiff_t step_ = 1;
  std::ptrdiff_t overshoot_ = 0;
};

inline void checkStride(std::ptrdiff_t step, std::ptrdiff_t offset) {
  if (step < 1) throw std::invalid_argument("the step must be at least 1");
  if (offset < 0) throw std::invalid_argument("the offset must not be negative");
}

/// Every `step`-th element from `offset` on. Throws `std::invalid_argument` as `checkStride` does.
/// O(1) with random access; a bidirectional source is walked once to find the last step.
template <Source Range>
auto stride(Range&& source, std::ptrdiff_t step, std::ptrdiff_t offset = 0) {
  namespace ranges = std::ranges;
  using It = StrideIterator<ranges::iterator_t<Range>, ranges::sentinel_t<Range>>;
  checkStride(step, offset);
  const auto end = ranges::end(source);
  auto first = ranges::next(ranges::begin(source), offset, end);
  if constexpr (ranges::common_range<Range>) {
    std::ptrdiff_t overshoot = 0;
    if constexpr (ranges::bidirectional_range<Range>) {
      if (step > 1) {
        overshoot =
            (step - static_cast<std::ptrdiff_t>(ranges::distance(first, end)) % step) % step;
      }
    }
    return ranges::subrange(It(std::move(first), end, step), It(end, end, step, overshoot));
  } else {
    return ranges::subrange(It(std::move(first), end, step), std::default_sentinel);
  }
}

}  // namespace nc
