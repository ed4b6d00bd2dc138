#pragma once

#include <cstddef>
#include <cstdint>

#include "core/assert.hpp"
#include "core/memory/evacuation.hpp"
#include "core/memory/heap_array.hpp"
#include "core/word.hpp"

namespace nc::sequence {

/// A heap of cells, least priority first and then least serial.
///
/// A parent has eight children, whose priorities fill one cache line and are compared at once.
/// Whatever throws `std::bad_alloc` or `std::length_error` changes nothing.
class PriorityQueue {
 public:
  static constexpr std::size_t kMaxSize = UINT32_MAX - 1;

  struct Element {
    double priority;  // never NaN
    Word serial;
    Word cell;

    [[nodiscard]] bool precedes(const Element& other) const {
      return priority != other.priority ? priority < other.priority : serial < other.serial;
    }
  };

  explicit PriorityQueue(Heap& heap) : priorities_(heap), payloads_(heap) {}
  PriorityQueue(const PriorityQueue& source);
  PriorityQueue& operator=(const PriorityQueue&) = delete;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t memoryUsage() const {
    return priorities_.memoryUsage() + payloads_.memoryUsage();
  }

  /// Index 0 is the first to leave. The rest are in order only while `isSorted()`.
  [[nodiscard]] Element operator[](std::size_t index) const {
    NC_ASSERT(index < size_);
    const Payload& payload = payloads_[index + kPadding];
    return {priorities_[index + kPadding], payload.serial, payload.cell};
  }

  Word& cell(std::size_t index) {
    NC_ASSERT(index < size_);
    return payloads_[index + kPadding].cell;
  }

  /// O(log n), and O(1) on average for random priorities.
  void push(Element element);

  /// The queue is not empty. O(log n).
  Element pop();

  /// Puts the elements in order, which is a heap too. O(n log n), unless they are already.
  void sort();
  [[nodiscard]] bool isSorted() const { return sorted_; }

  /// The index of the first element to leave of those that `bound` precedes, or `size()`.
  /// O(log n) while sorted, and otherwise linear in the elements up to `bound`.
  [[nodiscard]] std::size_t upperBound(const Element& bound) const;

  /// Erases the elements that `doomed` picks, which must not throw. O(n).
  template <class Predicate>
  void eraseIf(const Predicate& doomed) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      const Element element = (*this)[i];
      if (!doomed(element)) place(kept++, element);
    }
    size_ = kept;
    padLastFamily();
    for (std::size_t i = 1; i < size_ && !sorted_; ++i) siftUp(i, (*this)[i]);
  }

  /// Leaves room for `capacity` elements, at least as many as there are, if it has more. O(n).
  void shrinkTo(std::size_t capacity) {
    if (placesFor(capacity) < priorities_.size()) rebuild(placesFor(capacity), *this);
  }

  void evacuate(Evacuation& /*evacuation*/) {
    priorities_.evacuate();
    payloads_.evacuate();
  }

 private:
  static constexpr std::size_t kArity = 8;
  /// Unused places before the root, which bring each family to the start of a cache line.
  static constexpr std::size_t kPadding = kArity - 1;

  struct Payload {
    Word serial;
    Word cell;
  };

  static std::size_t placesFor(std::size_t count) {
    return ((count + kPadding) / kArity + 1) * kArity;
  }

  void place(std::size_t index, const Element& element) {
    NC_ASSERT(index < size_);
    priorities_[index + kPadding] = element.priority;
    payloads_[index + kPadding] = {element.serial, element.cell};
  }
  void siftUp(std::size_t hole, Element element);
  [[nodiscard]] std::size_t leastOfFamily(std::size_t first) const;
  [[nodiscard]] std::size_t upperBoundBelow(std::size_t index, const Element& bound) const;
  /// Fills the last family up with infinite priorities.
  void padLastFamily();
  /// Moves to new arrays of `places` each, with the elements of `source`.
  void rebuild(std::size_t places, const PriorityQueue& source);

  HeapArray<double> priorities_;
  HeapArray<Payload> payloads_;
  std::size_t size_ = 0;
  bool sorted_ = true;
};

}  // namespace nc::sequence
