#pragma once

#include <concepts>
#include <cstddef>
#include <iterator>
#include <ranges>
#include <stdexcept>
#include <utility>

#include "core/iterator/adaptor.hpp"

namespace nc {

/// Walks a sequence of indices, and gives the source's element at each. Reading at an index that
/// is out of range throws `std::out_of_range`.
template <std::random_access_iterator It, std::input_iterator IndexIt>
  requires std::integral<std::iter_value_t<IndexIt>>
class IndirectIterator
    : public IteratorAdaptor<IndirectIterator<It, IndexIt>, IndexIt, TraversalOf<IndexIt>,
                             std::iter_reference_t<It>, std::iter_value_t<It>> {
 public:
  IndirectIterator() = default;
  IndirectIterator(It source, std::size_t size, IndexIt index)
      : IndirectIterator::IteratorAdaptor(std::move(index)),
        source_(std::move(source)),
        size_(size) {}

  template <std::convertible_to<It> Other, std::convertible_to<IndexIt> OtherIndex>
  IndirectIterator(const IndirectIterator<Other, OtherIndex>& other)
      : IndirectIterator(other.source_, other.size_, other.base()) {}

  [[nodiscard]] std::iter_reference_t<It> read() const {
    // A negative index becomes a huge one.
    const auto index = static_cast<std::size_t>(*this->base_);
    if (index >= size_) throw std::out_of_range("an index is outside the source");
    return source_[static_cast<std::iter_difference_t<It>>(index)];
  }

 private:
  template <std::random_access_iterator, std::input_iterator OtherIndex>
    requires std::integral<std::iter_value_t<OtherIndex>>
  friend class IndirectIterator;

  It source_{};
  std::size_t size_ = 0;
};

/// `source[i]` for each of the indices, with their traversal. Writes go through. O(1).
template <Source Range, Source Indices>
  requires std::ranges::random_access_range<Range> && std::ranges::sized_range<Range>
auto pick(Range&& source, Indices&& indices) {
  namespace ranges = std::ranges;
  using It = IndirectIterator<ranges::iterator_t<Range>, ranges::iterator_t<Indices>>;
  const auto size = static_cast<std::size_t>(ranges::size(source));
  It first(ranges::begin(source), size, ranges::begin(indices));
  if constexpr (ranges::common_range<Indices>) {
    return ranges::subrange(std::move(first),
                            It(ranges::begin(source), size, ranges::end(indices)));
  } else {
    return ranges::subrange(std::move(first),
                            SourceEnd<ranges::sentinel_t<Indices>>{ranges::end(indices)});
  }
}

}  // namespace nc
