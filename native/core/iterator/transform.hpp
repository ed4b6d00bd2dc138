#pragma once

#include <concepts>
#include <iterator>
#include <ranges>
#include <utility>

#include "core/iterator/adaptor.hpp"
#include "core/iterator/reassignable.hpp"
#include "core/iterator/transformed.hpp"

namespace nc {

/// Gives what `Read` makes of each element, as a proxy that can be assigned through `Write`.
template <std::forward_iterator It, std::copy_constructible Read, std::copy_constructible Write>
class TransformIterator : public IteratorAdaptor<TransformIterator<It, Read, Write>, It,
                                                 TraversalOf<It>, Transformed<It, Read, Write>,
                                                 typename Transformed<It, Read, Write>::Value> {
 public:
  TransformIterator() = default;
  TransformIterator(It at, const Lens<Read, Write>& lens)
      : TransformIterator::IteratorAdaptor(std::move(at)), lens_(lens) {}

  template <std::convertible_to<It> Other>
  TransformIterator(const TransformIterator<Other, Read, Write>& other)
      : TransformIterator::IteratorAdaptor(other.base()), lens_(other.lens_) {}

  [[nodiscard]] Transformed<It, Read, Write> read() const { return {this->base_, *lens_}; }

 private:
  template <std::forward_iterator, std::copy_constructible, std::copy_constructible>
  friend class TransformIterator;

  Reassignable<Lens<Read, Write>> lens_;
};

/// `read(element)` for each element. Assigning `x` stores `write(x, element)` in the source. Both
/// functions are copied with each iterator, so they should be small. O(1).
template <Source Range, std::copy_constructible Read, std::copy_constructible Write>
  requires std::ranges::forward_range<Range> &&
           std::invocable<const Read&, std::ranges::range_reference_t<Range>>
auto transform(Range&& source, Read read, Write write) {
  namespace ranges = std::ranges;
  using It = TransformIterator<ranges::iterator_t<Range>, Read, Write>;
  const Lens<Read, Write> lens{std::move(read), std::move(write)};
  It first(ranges::begin(source), lens);
  if constexpr (ranges::common_range<Range>) {
    return ranges::subrange(std::move(first), It(ranges::end(source), lens));
  } else {
    return ranges::subrange(std::move(first),
                            SourceEnd<ranges::sentinel_t<Range>>{ranges::end(source)});
  }
}

}  // namespace nc
