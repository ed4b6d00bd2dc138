#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <utility>

#include "core/assert.hpp"
#include "core/iterator/facade.hpp"
#include "core/memory/evacuation.hpp"
#include "core/memory/heap_array.hpp"
#include "core/sort/sort.hpp"
#include "core/word.hpp"

namespace nc::sequence {

/// A doubly linked list of cells. Its nodes lie in one array and are named by their place in it,
/// which stays the same until they are erased or `shrinkTo` is called. The list is a circle through
/// the node `kEnd`.
///
/// Erased nodes are reused, so each carries a serial of the caller's choice, by which it can tell
/// one tenant from the next, and find a node that has moved. Whatever throws `std::bad_alloc` or
/// `std::length_error` changes nothing.
class List {
 public:
  using Node = std::uint32_t;
  static constexpr Node kEnd = 0;
  static constexpr std::size_t kMaxSize = UINT32_MAX - 1;

  /// Valid until its own element is erased.
  class Iterator : public IteratorFacade<Iterator, std::bidirectional_iterator_tag, Word&> {
   public:
    Iterator() = default;
    Iterator(List& list, Node node) : list_(&list), node_(node) {}

    [[nodiscard]] Node node() const { return node_; }
    [[nodiscard]] Word& read() const { return list_->cell(node_); }
    [[nodiscard]] bool equals(const Iterator& other) const { return node_ == other.node_; }

    void next() { node_ = list_->next(node_); }
    void prev() { node_ = list_->prev(node_); }

   private:
    List* list_ = nullptr;
    Node node_ = kEnd;
  };

  explicit List(Heap& heap);
  /// The copy has the same nodes and serials.
  List(const List& source);
  List& operator=(const List&) = delete;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t memoryUsage() const { return links_.memoryUsage(); }
  Iterator begin() { return {*this, next(kEnd)}; }
  Iterator end() { return {*this, kEnd}; }

  /// Whether `node` is an element or the end. All that follows takes only such nodes.
  [[nodiscard]] bool holds(Node node) const { return node < used_ && links_[node].prev != kFree; }

  [[nodiscard]] Node next(Node node) const {
    NC_ASSERT(holds(node));
    return links_[node].next;
  }
  [[nodiscard]] Node prev(Node node) const {
    NC_ASSERT(holds(node));
    return links_[node].prev;
  }
  [[nodiscard]] Word serial(Node node) const { return links_[node].serial; }
  Word& cell(Node node) {
    NC_ASSERT(holds(node));
    return links_[node].cell;
  }

  /// Makes sure that the next `count` inserts cannot fail.
  void makeRoom(std::size_t count) {
    if (count >= links_.size() - size_ - retired_) grow(count);
  }

  /// O(1), amortized.
  Node insert(Node before, Word cell, Word serial) {
    NC_ASSERT(holds(before));
    makeRoom(1);
    Node node = firstFree_;
    if (node == kEnd) {
      NC_ASSERT(used_ == size_ + retired_ + 1);
      node = used_++;
    } else {
      NC_ASSERT(node < used_ && !holds(node));
      firstFree_ = links_[node].next;
    }
    links_[node] = {cell, serial, kEnd, kEnd};
    join(prev(before), node);
    join(node, before);
    ++size_;
    return node;
  }

  /// Erases an element, and returns the node after it. O(1).
  Node erase(Node node) {
    NC_ASSERT(node != kEnd && next(prev(node)) == node && prev(next(node)) == node);
    const Node following = next(node);
    join(prev(node), following);
    links_[node].prev = kFree;
    if (node > settled_) {
      links_[node].next = std::exchange(firstFree_, node);
    } else {
      ++retired_;
    }
    --size_;
    return following;
  }

  /// Moves `[first, last)` to before `at`. Returns false, and does nothing, if `last` is before
  /// `first` or `at` is strictly between them. Linear in what is moved.
  bool splice(Node at, Node first, Node last);

  /// O(n).
  void reverse();

  /// Relinks the elements so that the one at index `order[i]` comes to index `i`. Returns false,
  /// and does nothing, unless `order` is a permutation. O(n).
  bool permute(std::span<const std::uint32_t> order);

  /// Moves the elements to new nodes, with room for `capacity`, unless that would take no less
  /// memory. The room is at least their number. O(n) if the serials rise with the nodes, else a
  /// sort.
  void shrinkTo(std::size_t capacity, const SortOptions& options = {});

  /// The node that `shrinkTo` last moved this serial to, or `kEnd` if it holds none. O(log n).
  [[nodiscard]] Node movedNodeOf(Word wanted) const;

  void evacuate(Evacuation& /*evacuation*/) { links_.evacuate(); }

 private:
  /// In place of `prev`.
  static constexpr Node kFree = UINT32_MAX;

  struct Link {
    Word cell;
    Word serial;
    Node prev;
    Node next;  // of a free node: the next free one
  };

  void join(Node left, Node right) {
    NC_ASSERT(holds(left) && holds(right));
    links_[left].next = right;
    links_[right].prev = left;
  }
  void grow(std::size_t count);

  HeapArray<Link> links_;
  std::uint32_t size_ = 0;
  Node used_ = 1;
  Node firstFree_ = kEnd;
  /// The nodes up to this one are in the order of their serials. To keep them so, those that are
  /// erased are retired, not reused.
  Node settled_ = kEnd;
  std::uint32_t retired_ = 0;
};

static_assert(std::bidirectional_iterator<List::Iterator>);

}  // namespace nc::sequence
