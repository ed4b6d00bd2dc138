#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <ranges>
#include <tuple>
#include <utility>

#include "core/iterator/adaptor.hpp"
#include "core/iterator/tie.hpp"

namespace nc {

/// Walks several iterators in step. Sorting a zip reorders all of its sources together.
template <std::input_iterator... Its>
class ZipIterator : public IteratorFacade<ZipIterator<Its...>, TraversalOf<Its...>,
                                          Tie<std::iter_reference_t<Its>...>,
                                          std::tuple<std::iter_value_t<Its>...>> {
  using Reference = Tie<std::iter_reference_t<Its>...>;

 public:
  ZipIterator() = default;

  /// If they can all step back, the iterators of a range's end must be equally far from its start.
  explicit ZipIterator(Its... bases) : bases_(std::move(bases)...) {}

  template <std::convertible_to<Its>... Others>
  ZipIterator(const ZipIterator<Others...>& other) : bases_(other.bases()) {}

  [[nodiscard]] const std::tuple<Its...>& bases() const { return bases_; }

  [[nodiscard]] Reference read() const {
    return std::apply([](const Its&... each) { return Reference(*each...); }, bases_);
  }
  void next() {
    std::apply([](Its&... each) { (static_cast<void>(++each), ...); }, bases_);
  }
  void prev() {
    std::apply([](Its&... each) { (static_cast<void>(--each), ...); }, bases_);
  }
  void advance(std::ptrdiff_t n) {
    std::apply([n](Its&... each) { (std::ranges::advance(each, n), ...); }, bases_);
  }
  [[nodiscard]] std::ptrdiff_t distanceTo(const ZipIterator& other) const {
    return static_cast<std::ptrdiff_t>(std::get<0>(other.bases_) - std::get<0>(bases_));
  }
  [[nodiscard]] bool equals(const ZipIterator& other) const {
    if constexpr ((std::bidirectional_iterator<Its> && ...)) {
      return std::get<0>(bases_) == std::get<0>(other.bases_);
    } else {
      return reached(other.bases_);
    }
  }

  /// Whether any source is at its end.
  template <std::sentinel_for<Its>... Ends>
  [[nodiscard]] bool reached(const std::tuple<Ends...>& ends) const {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
      return ((std::get<I>(bases_) == std::get<I>(ends)) || ...);
    }(std::index_sequence_for<Its...>{});
  }

 private:
  std::tuple<Its...> bases_;
};

/// Tuples of the sources' elements, as many as the shortest has. O(1), but bidirectional sources
/// are walked once to line their ends up.
template <Source... Ranges>
  requires(sizeof...(Ranges) > 0)
auto zip(Ranges&&... sources) {
  namespace ranges = std::ranges;
  using It = ZipIterator<ranges::iterator_t<Ranges>...>;
  It first(ranges::begin(sources)...);
  if constexpr (!(ranges::common_range<Ranges> && ...)) {
    using Ends = std::tuple<ranges::sentinel_t<Ranges>...>;
    return ranges::subrange(std::move(first), SourceEnd<Ends>{Ends(ranges::end(sources)...)});
  } else if constexpr (std::bidirectional_iterator<It>) {
    const auto size = std::min({static_cast<std::ptrdiff_t>(ranges::distance(sources))...});
    return ranges::subrange(first, ranges::next(first, size));
  } else {
    return ranges::subrange(std::move(first), It(ranges::end(sources)...));
  }
}

}  // namespace nc
