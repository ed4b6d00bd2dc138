#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <ranges>
#include <tuple>
#include <type_traits>
#include <utility>

#include "core/assert.hpp"
#include "core/iterator/adaptor.hpp"
#include "core/iterator/reassignable.hpp"
#include "core/iterator/stride.hpp"

namespace nc {

/// How to walk one level of nested data. `access` is a function or a pointer to a member. It maps
/// the parent to a `MultiPassSource` that outlives the call: a reference into it, or a span.
template <std::copy_constructible Access = std::identity>
class Level {
 public:
  Level() = default;
  explicit Level(Access access) : access_(std::move(access)) {}

  /// The same level, but only every `step`-th element from `offset` on. Throws as `stride` does.
  [[nodiscard]] Level stride(std::ptrdiff_t step, std::ptrdiff_t offset = 0) const {
    checkStride(step, offset);
    Level strided = *this;
    strided.step_ = step;
    strided.offset_ = offset;
    return strided;
  }

  template <class Parent>
    requires MultiPassSource<std::invoke_result_t<const Access&, Parent>>
  auto childrenOf(Parent&& parent) const {
    return nc::stride(std::invoke(access_, std::forward<Parent>(parent)), step_, offset_);
  }

 private:
  Access access_;
  std::ptrdiff_t step_ = 1;
  std::ptrdiff_t offset_ = 0;
};

template <class Parent, class Access>
using ChildIterator = std::ranges::iterator_t<decltype(std::declval<Level<Access>>().childrenOf(
    *std::declval<Parent>()))>;

/// Walks the children of each parent in turn, past parents that have none. `Parent` has `atEnd()`,
/// and for deeper data is itself one of these.
template <std::forward_iterator Parent, class Access, class Child = ChildIterator<Parent, Access>>
class NestedIterator
    : public IteratorFacade<
          NestedIterator<Parent, Access, Child>,
          std::common_type_t<TraversalOf<Parent, Child>, std::bidirectional_iterator_tag>,
          std::iter_reference_t<Child>, std::iter_value_t<Child>> {
 public:
  NestedIterator() = default;

  /// At the first child of `parent` or of a later one.
  NestedIterator(Parent parent, const Level<Access>& level)
      : parent_(std::move(parent)), level_(level) {
    enterParent();
  }

  template <std::convertible_to<Parent> OtherParent, std::convertible_to<Child> OtherChild>
  NestedIterator(const NestedIterator<OtherParent, Access, OtherChild>& other)
      : parent_(other.parent_), first_(other.first_), child_(other.child_), level_(other.level_) {}

  [[nodiscard]] bool atEnd() const { return parent_.atEnd(); }

  [[nodiscard]] std::iter_reference_t<Child> read() const {
    NC_ASSERT(!atEnd());
    return *child_;
  }
  [[nodiscard]] bool equals(const NestedIterator& other) const {
    return parent_ == other.parent_ && (atEnd() || child_ == other.child_);
  }

  void next() {
    NC_ASSERT(!atEnd());
    if (!(++child_).atEnd()) return;
    ++parent_;
    enterParent();
  }

  void prev() {
    while (atEnd() || child_ == first_) {
      const auto children = level_->childrenOf(*--parent_);
      first_ = children.begin();
      child_ = children.end();
    }
    --child_;
  }

 private:
  template <std::forward_iterator, class, class>
  friend class NestedIterator;

  void enterParent() {
    for (; !atEnd(); ++parent_) {
      child_ = first_ = level_->childrenOf(*parent_).begin();
      if (!child_.atEnd()) return;
    }
  }

  Parent parent_{};
  Child first_{};
  Child child_{};
  Reassignable<Level<Access>> level_;
};

/// The way from a root to its leaves, one `Level` for each depth. It fits any root of that shape.
template <class... Accesses>
  requires(sizeof...(Accesses) > 0)
class Prescription {
 public:
  explicit Prescription(Level<Accesses>... levels) : levels_(std::move(levels)...) {}

  /// The leaves, bidirectional if every level is. Writes go through. The result needs the root to
  /// live, but not this. It takes the time to find the first leaf.
  template <class Root>
    requires std::is_lvalue_reference_v<Root> || std::ranges::borrowed_range<Root>
  auto over(Root&& root) const {
    return std::apply(
        [&root](const auto& top, const auto&... rest) {
          return descend(top.childrenOf(root), rest...);
        },
        levels_);
  }

 private:
  template <class Leaves>
  static Leaves descend(Leaves leaves) {
    return leaves;
  }

  template <class Parents, class Access, class... Deeper>
  static auto descend(const Parents& parents, const Level<Access>& level, const Deeper&... deeper) {
    using It = NestedIterator<std::ranges::iterator_t<Parents>, Access>;
    return descend(std::ranges::subrange(It(parents.begin(), level), It(parents.end(), level)),
                   deeper...);
  }

  std::tuple<Level<Accesses>...> levels_;
};

}  // namespace nc
