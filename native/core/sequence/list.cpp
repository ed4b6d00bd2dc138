#include "core/sequence/list.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/assert.hpp"
#include "core/memory/scratch.hpp"

namespace nc::sequence {

List::List(Heap& heap) : links_(heap, 8) { links_[kEnd] = {0, ~kFree, kEnd, kEnd}; }

List::List(const List& source)
    : links_(source.links_.heap(), source.used_),
      size_(source.size_),
      used_(source.used_),
      firstFree_(source.firstFree_) {
  std::copy_n(source.links_.data(), used_, links_.data());
}

void List::grow(std::size_t count) {
  if (count > kMaxSize - size_) throw std::length_error("The list is full");
  const std::size_t doubled = std::min(links_.size() * 2, kMaxSize + 1);
  HeapArray<Link> grown(links_.heap(), std::max(size_ + count + 1, doubled));
  std::copy_n(links_.data(), used_, grown.data());
  links_.swap(grown);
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
    if (link.serial != kFree) std::swap(link.prev, link.next);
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
