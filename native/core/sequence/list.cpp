#include "core/sequence/list.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/assert.hpp"
#include "core/memory/scratch.hpp"

namespace nc::sequence {

List::List(Heap& heap) : links_(heap, 8) { links_[kEnd] = {0, ~Word{0}, kEnd, kEnd}; }

List::List(const List& source)
    : links_(source.links_.heap(), source.used_),
      size_(source.size_),
      used_(source.used_),
      firstFree_(source.firstFree_),
      settled_(source.settled_),
      retired_(source.retired_) {
  std::copy_n(source.links_.data(), used_, links_.data());
}

void List::grow(std::size_t count) {
  const std::size_t taken = std::size_t{size_} + retired_;
  if (count > kMaxSize - taken) throw std::length_error("The list is full");
  const std::size_t doubled = std::min(links_.size() * 2, kMaxSize + 1);
  HeapArray<Link> grown(links_.heap(), std::max(taken + count + 1, doubled), used_ + count);
  std::copy_n(links_.data(), used_, grown.data());
  links_.swap(grown);
}

void List::shrinkTo(std::size_t capacity, const SortOptions& options) {
  NC_ASSERT(capacity >= size_);
  if (Heap::usableSize((capacity + 1) * sizeof(Link)) >= memoryUsage()) return;
  const Scratch<Word> serials(size_);
  const Scratch<Word> oldNodes(size_);
  std::size_t found = 0;
  for (Node node = 1; found < size_; ++node) {
    if (!holds(node)) continue;
    serials[found] = serial(node);
    oldNodes[found++] = node;
  }
  if (!std::ranges::is_sorted(serials.items()))
    sortPairs(serials.items(), oldNodes.items(), options);

  HeapArray<Link> packed(links_.heap(), capacity + 1, size_ + 1);
  packed[kEnd] = links_[kEnd];
  // Each old node is left with its new number for a cell, by which the links are then mended.
  links_[kEnd].cell = kEnd;
  for (std::size_t i = 0; i < size_; ++i) {
    packed[i + 1] = links_[oldNodes[i]];
    links_[oldNodes[i]].cell = i + 1;
  }
  for (Link& link : std::span(packed.data(), std::size_t{size_} + 1)) {
    link.prev = static_cast<Node>(links_[link.prev].cell);
    link.next = static_cast<Node>(links_[link.next].cell);
  }
  links_.swap(packed);
  used_ = size_ + 1;
  firstFree_ = kEnd;
  settled_ = size_;
  retired_ = 0;
}

List::Node List::movedNodeOf(Word wanted) const {
  const std::span settled(links_.data() + 1, settled_);
  const auto found = std::ranges::lower_bound(settled, wanted, {}, &Link::serial);
  if (found == settled.end() || found->serial != wanted || found->prev == kFree) return kEnd;
  return static_cast<Node>(found - settled.begin() + 1);
}

bool List::splice(Node at, Node first, Node last) {
  NC_ASSERT(holds(at) && holds(first) && holds(last));
  for (Node node = first; node != last; node = next(node)) {
    if (node == kEnd || (node == at && node != first)) return false;
  }
  if (first == last || at == first || at == last) return true;
  const Node back = prev(last);
  join(prev(first), last);
  join(prev(at), first);
  join(back, at);
  return true;
}

void List::reverse() {
  // In the order of memory, which is far quicker than following the links.
  for (Link& link : std::span(links_.data(), used_)) {
    if (link.prev != kFree) std::swap(link.prev, link.next);
  }
}

bool List::permute(std::span<const std::uint32_t> order) {
  if (order.size() != size_) return false;
  const Scratch<Node> before(size_);
  const Scratch<Node> after(size_);
  Node node = kEnd;
  for (Node& entry : before.items()) entry = node = next(node);
  NC_ASSERT(next(node) == kEnd);
  for (std::size_t i = 0; i < size_; ++i) {
    const std::uint32_t index = order[i];
    if (index >= size_ || before[index] == kEnd) return false;
    after[i] = std::exchange(before[index], kEnd);
  }
  Node last = kEnd;
  for (const Node entry : after.items()) join(std::exchange(last, entry), entry);
  join(last, kEnd);
  return true;
}

}  // namespace nc::sequence
