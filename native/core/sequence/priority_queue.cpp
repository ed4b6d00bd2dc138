#include "core/sequence/priority_queue.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "core/assert.hpp"
#include "core/simd/least_lanes.hpp"
#include "core/simd/prefetch.hpp"

namespace nc::sequence {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

}  // namespace

PriorityQueue::PriorityQueue(const PriorityQueue& source)
    : PriorityQueue(source.priorities_.heap()) {
  rebuild(placesFor(source.size_), source);
}

void PriorityQueue::rebuild(std::size_t places, const PriorityQueue& source) {
  NC_ASSERT(places % kArity == 0 && source.size_ + kPadding < places);
  HeapArray<double> priorities(priorities_.heap(), places, source.size_);
  HeapArray<Payload> payloads(priorities_.heap(), places, source.size_);
  HeapArray<TicketTable::Number> numbers(priorities_.heap(), hasNumbers() ? places : 0, size_);
  if (hasNumbers()) std::copy_n(&numbers_[kPadding], size_, numbers.data() + kPadding);
  if (source.size_ != 0) {
    std::copy_n(&source.priorities_[kPadding], source.size_, priorities.data() + kPadding);
    std::copy_n(&source.payloads_[kPadding], source.size_, payloads.data() + kPadding);
  }
  priorities_.swap(priorities);
  payloads_.swap(payloads);
  numbers_.swap(numbers);
  size_ = source.size_;
  sorted_ = source.sorted_;
  padLastFamily();
}

void PriorityQueue::padLastFamily() {
  if (priorities_.size() == 0) return;
  for (std::size_t at = size_ + kPadding; at % kArity != 0; ++at) priorities_[at] = kInfinity;
}

void PriorityQueue::shrinkTo(std::size_t capacity) {
  if (hasNumbers() && tickets_.isSparse()) {
    tickets_.renumber(&numbers_[kPadding], size_,
                      [this](std::size_t index) { return (*this)[index].serial; });
  }
  if (tickets_.size() == 0) HeapArray<TicketTable::Number>(numbers_.heap()).swap(numbers_);
  tickets_.trim();
  if (placesFor(capacity) < priorities_.size()) rebuild(placesFor(capacity), *this);
}

NC_ALWAYS_INLINE void PriorityQueue::makeRoom() {
  if (size_ == kMaxSize) throw std::length_error("The queue is full");
  if (size_ + kPadding >= priorities_.size()) {
    rebuild(std::max(priorities_.size(), kArity) * 2, *this);
  }
}

NC_ALWAYS_INLINE void PriorityQueue::add(const Entry& entry) {
  NC_ASSERT(!std::isnan(entry.element.priority));
  const std::size_t at = size_ + kPadding;
  if (at % kArity == 0) std::fill_n(&priorities_[at], kArity, kInfinity);
  sorted_ = false;
  siftUp(size_++, entry);
}

void PriorityQueue::push(const Element& element) {
  makeRoom();
  add({element, TicketTable::kNone});
}

PriorityQueue::Ticket PriorityQueue::insert(const Element& element) {
  makeRoom();
  tickets_.makeRoom();
  if (!hasNumbers()) {
    HeapArray<TicketTable::Number>(numbers_.heap(), priorities_.size(), size_).swap(numbers_);
    std::fill_n(&numbers_[kPadding], size_, TicketTable::kNone);
  }
  const TicketTable::Number number = tickets_.issue();
  add({element, number});
  return {number, element.serial};
}

NC_ALWAYS_INLINE std::size_t PriorityQueue::leastOfFamily(std::size_t first) const {
  NC_ASSERT(first < size_ && (first + kPadding) % kArity == 0);
  unsigned lanes = leastLanes(&priorities_[first + kPadding]);
  std::size_t least = first + std::countr_zero(lanes);
  // The places past the end hold infinity, so none of them comes first.
  NC_ASSERT(lanes != 0 && least < size_);
  while ((lanes &= lanes - 1) != 0) {
    const std::size_t tied = first + std::countr_zero(lanes);
    if (tied >= size_) break;
    least = (*this)[tied].serial < (*this)[least].serial ? tied : least;
  }
  return least;
}

void PriorityQueue::settle(std::size_t hole, const Entry& entry) {
  // What has sunk even one level stops `siftUp` at once.
  for (std::size_t first = hole * kArity + 1; first < size_; first = hole * kArity + 1) {
    const std::size_t child = leastOfFamily(first);
    if (!(*this)[child].precedes(entry.element)) break;
    place(hole, entryAt(child));
    hole = child;
  }
  siftUp(hole, entry);
}

NC_ALWAYS_INLINE PriorityQueue::Entry PriorityQueue::takeLast() {
  const Entry last = entryAt(size_ - 1);
  --size_;
  priorities_[size_ + kPadding] = kInfinity;
  sorted_ = false;
  return last;
}

NC_ALWAYS_INLINE PriorityQueue::Entry PriorityQueue::takeFirst() {
  NC_ASSERT(size_ != 0);
  const Entry top = entryAt(0);
  const Entry last = takeLast();
  // The last element nearly always belongs at the bottom, so the hole goes there unchecked.
  std::size_t hole = 0;
  for (std::size_t first = 1; first < size_; first = hole * kArity + 1) {
    // One of these will move up. Waiting to learn which would put two cache misses in a row.
    prefetchSpan<kArity * sizeof(Payload)>(&payloads_[first + kPadding]);
    if (hasNumbers()) prefetch(&numbers_[first + kPadding]);
    const std::size_t grandchildren = first * kArity + 1;
    if (grandchildren < size_) {
      prefetchSpan<kArity * kCacheLine>(&priorities_[grandchildren + kPadding]);
    }
    const std::size_t child = leastOfFamily(first);
    place(hole, entryAt(child));
    hole = child;
  }
  if (size_ != 0) siftUp(hole, last);
  return top;
}

PriorityQueue::Element PriorityQueue::pop() {
  const Entry top = takeFirst();
  tickets_.release(top.number);
  return top.element;
}

bool PriorityQueue::isAt(std::size_t index, Ticket ticket) const {
  return index < size_ && numbers_[index + kPadding] == ticket.number &&
         (*this)[index].serial == ticket.serial;
}

std::size_t PriorityQueue::find(Ticket ticket) const {
  std::size_t index = tickets_.indexOf(ticket.number);
  if (isAt(index, ticket)) return index;
  ticket.number = tickets_.renumbered(ticket.serial);
  index = tickets_.indexOf(ticket.number);
  return isAt(index, ticket) ? index : size_;
}

PriorityQueue::Ticket PriorityQueue::update(std::size_t index, double priority, Word serial) {
  NC_ASSERT(!std::isnan(priority));
  const Entry old = entryAt(index);
  const Entry entry{{priority, serial, old.element.cell}, old.number};
  sorted_ = false;
  if (entry.element.precedes(old.element)) {
    siftUp(index, entry);
  } else {
    settle(index, entry);
  }
  return {entry.number, serial};
}

PriorityQueue::Element PriorityQueue::erase(std::size_t index) {
  const Entry erased = entryAt(index);
  const Entry last = takeLast();
  if (index != size_) settle(index, last);
  tickets_.release(erased.number);
  return erased.element;
}

void PriorityQueue::sort() {
  if (sorted_ || size_ == 0) return;
  // Each element that leaves is kept where the heap has just ended. Its priority waits aside
  // until the heap no longer reaches into that family, where it would be taken for a child's.
  const std::size_t size = size_;
  double waiting[kArity]{};
  while (size_ != 0) {
    const auto [element, number] = takeFirst();
    const std::size_t at = size_ + kPadding;
    payloads_[at] = {element.serial, element.cell};
    if (hasNumbers()) numbers_[at] = number;
    waiting[at % kArity] = element.priority;
    if (at % kArity == 0 || size_ == 0) {
      std::copy_n(waiting, kArity, &priorities_[at - at % kArity]);
    }
  }
  size_ = size;
  std::reverse(&priorities_[kPadding], &priorities_[kPadding] + size);
  std::reverse(&payloads_[kPadding], &payloads_[kPadding] + size);
  if (hasNumbers()) {
    std::reverse(&numbers_[kPadding], &numbers_[kPadding] + size);
    for (std::size_t i = 0; i < size; ++i) tickets_.note(numbers_[i + kPadding], i);
  }
  padLastFamily();
  sorted_ = true;
}

std::size_t PriorityQueue::upperBound(const Element& bound) const {
  if (size_ == 0) return 0;
  if (!sorted_) return upperBoundBelow(0, bound);
  const double* const first = &priorities_[kPadding];
  const auto isPassed = [&](const double& at) { return !bound.precedes((*this)[&at - first]); };
  return std::partition_point(first, first + size_, isPassed) - first;
}

std::size_t PriorityQueue::upperBoundBelow(std::size_t index, const Element& bound) const {
  if (bound.precedes((*this)[index])) return index;
  std::size_t best = size_;
  const std::size_t first = index * kArity + 1;
  for (std::size_t child = first; child < std::min(first + kArity, size_); ++child) {
    const std::size_t found = upperBoundBelow(child, bound);
    if (found != size_ && (best == size_ || (*this)[found].precedes((*this)[best]))) best = found;
  }
  return best;
}

}  // namespace nc::sequence
