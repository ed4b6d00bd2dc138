#pragma once

#include <cstddef>
#include <iterator>
#include <ranges>
#include <type_traits>
#include <utility>

#include "core/iterator/facade.hpp"

namespace nc {

/// The strongest traversal that all of the iterators have.
template <class... Its>
using TraversalOf = std::conditional_t<
    (std::random_access_iterator<Its> && ...), std::random_access_iterator_tag,
    std::conditional_t<(std::bidirectional_iterator<Its> && ...), std::bidirectional_iterator_tag,
                       std::conditional_t<(std::forward_iterator<Its> && ...),
                                          std::forward_iterator_tag, std::input_iterator_tag>>>;

/// What the adaptors take. They own nothing, so a temporary that owns its elements is refused.
template <class Range>
concept Source = std::ranges::input_range<Range> && std::ranges::borrowed_range<Range>;

/// A source that can be walked again, and whose end is an iterator.
template <class Range>
concept MultiPassSource =
    Source<Range> && std::ranges::forward_range<Range> && std::ranges::common_range<Range>;

/// Ends an adapted range whose source ends in a sentinel, by asking the iterator's `reached`.
template <class End>
struct SourceEnd {
  template <class It>
    requires requires(const It& it, const End& sentinel) { it.reached(sentinel); }
  bool operator==(const It& it) const {
    return it.reached(end);
  }

  End end;
};

/// An iterator that does what `Base` does, but for the primitives that `Derived` declares again.
/// One that changes how it moves must declare all of those that its traversal has.
template <class Derived, std::input_iterator Base, class Traversal = TraversalOf<Base>,
          class Reference = std::iter_reference_t<Base>,
          class Value = std::conditional_t<std::is_same_v<Reference, std::iter_reference_t<Base>>,
                                           std::iter_value_t<Base>, std::remove_cvref_t<Reference>>>
class IteratorAdaptor : public IteratorFacade<Derived, Traversal, Reference, Value> {
 public:
  // Public, so that `Derived` can inherit them. By value, as an input iterator may only move.
  // NOLINTBEGIN(bugprone-crtp-constructor-accessibility, performance-unnecessary-value-param)
  IteratorAdaptor() = default;
  explicit IteratorAdaptor(Base base) : base_(std::move(base)) {}
  // NOLINTEND(bugprone-crtp-constructor-accessibility, performance-unnecessary-value-param)

  [[nodiscard]] const Base& base() const { return base_; }

  [[nodiscard]] Reference read() const { return *base_; }
  void next() { ++base_; }
  void prev() { --base_; }
  void advance(std::ptrdiff_t n) { base_ += static_cast<std::iter_difference_t<Base>>(n); }
  [[nodiscard]] bool equals(const Derived& other) const { return base_ == other.base(); }
  [[nodiscard]] std::ptrdiff_t distanceTo(const Derived& other) const {
    return static_cast<std::ptrdiff_t>(other.base() - base_);
  }

  template <std::sentinel_for<Base> End>
  [[nodiscard]] bool reached(const End& end) const {
    return base_ == end;
  }

 protected:
  Base base_{};
};

}  // namespace nc
