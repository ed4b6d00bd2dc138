#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "core/assert.hpp"
#include "core/memory/heap_array.hpp"
#include "core/word.hpp"

namespace nc::sequence {

/// Where in a heap each element that has a ticket is, by the ticket's number.
///
/// Numbers are reused, and changed when the table is renumbered, without telling their holders. So
/// the table only suggests an index, and the heap checks the serial of the element there.
/// Whatever throws `std::bad_alloc` changes nothing.
class TicketTable {
 public:
  using Number = std::uint32_t;
  /// Of an element without a ticket. It has an entry too, so that moving any takes no branch.
  static constexpr Number kNone = 0;

  explicit TicketTable(Heap& heap) : indices_(heap), serials_(heap) {}

  /// How many tickets are out.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t memoryUsage() const {
    return indices_.memoryUsage() + serials_.memoryUsage();
  }

  /// Makes sure that the next `issue` needs no memory.
  void makeRoom() {
    if (firstFree_ == kNone && unused_ >= indices_.size()) resize(std::max(2 * unused_, kLeast));
  }

  Number issue() {
    ++size_;
    if (firstFree_ == kNone) return static_cast<Number>(unused_++);
    return std::exchange(firstFree_, indices_[firstFree_]);
  }

  void release(Number number) {
    if (number == kNone) return;
    indices_[number] = std::exchange(firstFree_, number);
    --size_;
  }

  void note(Number number, std::size_t index) {
    indices_[number] = static_cast<std::uint32_t>(index);
  }

  /// It takes any number, and gives nonsense for one that is not out.
  [[nodiscard]] std::size_t indexOf(Number number) const {
    return number != kNone && number < unused_ ? indices_[number] : SIZE_MAX;
  }

  /// The number that the last renumbering gave the element with this serial, or `kNone`. O(log n).
  [[nodiscard]] Number renumbered(Word serial) const {
    const Word* const first = serials_.data();
    const Word* const last = first + serials_.size();
    const Word* const found = std::lower_bound(first, last, serial);
    return found != last && *found == serial ? static_cast<Number>(found - first + 1) : kNone;
  }

  /// Whether renumbering would halve the memory.
  [[nodiscard]] bool isSparse() const {
    return 2 * size_ * (sizeof(std::uint32_t) + sizeof(Word)) <= memoryUsage();
  }

  /// Numbers the tickets from 1 in the order of their serials, in the least memory.
  /// `serialAt(index)` gives an element's serial, and `numbers` has the ticket of each of the
  /// `count` elements. O(n log n).
  template <class SerialAt>
  void renumber(Number* numbers, std::size_t count, const SerialAt& serialAt) {
    HeapArray<std::uint32_t> indices(indices_.heap(), size_ == 0 ? 0 : size_ + 1);
    HeapArray<Word> serials(indices_.heap(), size_);
    std::size_t next = 1;
    for (std::size_t index = 0; index < count; ++index) {
      if (numbers[index] != kNone) indices[next++] = static_cast<std::uint32_t>(index);
    }
    NC_ASSERT(next == size_ + 1);
    if (size_ != 0) {
      std::sort(indices.data() + 1, indices.data() + next,
                [&](std::uint32_t a, std::uint32_t b) { return serialAt(a) < serialAt(b); });
    }
    for (std::size_t number = 1; number < next; ++number) {
      numbers[indices[number]] = static_cast<Number>(number);
      serials[number - 1] = serialAt(indices[number]);
    }
    indices_.swap(indices);
    serials_.swap(serials);
    unused_ = next;
    firstFree_ = kNone;
  }

  /// Gives up the room for numbers that have never been out.
  void trim() {
    if (unused_ < indices_.size()) resize(unused_);
  }

  void evacuate() {
    indices_.evacuate();
    serials_.evacuate();
  }

 private:
  static constexpr std::size_t kLeast = 16;

  void resize(std::size_t capacity) {
    HeapArray<std::uint32_t> indices(indices_.heap(), capacity, unused_);
    std::copy_n(indices_.data(), std::min(unused_, indices_.size()), indices.data());
    indices_.swap(indices);
  }

  /// A free entry holds the number of the next.
  HeapArray<std::uint32_t> indices_;
  /// Those that the numbers from 1 on had at the last renumbering. They rise.
  HeapArray<Word> serials_;
  std::size_t size_ = 0;
  /// The first number that has never been out.
  std::size_t unused_ = 1;
  Number firstFree_ = kNone;
};

}  // namespace nc::sequence
