#pragma once

#include <bit>
#include <cstddef>
#include <span>
#include <utility>

#include "addon/context.hpp"
#include "core/keys/row_batch.hpp"

namespace nc::addon {

/// Columns that have crossed, waiting for one call to apply them all.
///
/// When JavaScript is done with a batch it releases every slot named in `rows`. So an operation
/// that succeeds leaves there just the cells that its container no longer holds, and one that fails
/// leaves all that came in.
class BatchContainer final : public Container {
 public:
  static constexpr ContainerKind kKind = ContainerKind::batch;

  explicit BatchContainer(Direction way) : Container(kKind), direction(std::move(way)) {}

  [[nodiscard]] std::size_t memoryUsage() const override { return sizeof *this; }

  RowBatch batch;
  const Direction direction;
};

/// The batch in `other`, with a row for each key. An operation on a container has that in `handle`.
inline RowBatch& operandBatch(const Context& context) {
  RowBatch& batch = context.handles.get<BatchContainer>(context.mailbox.other).batch;
  require(batch.rows.size() == batch.keys.size() * batch.width);
  return batch;
}

/// Puts the answer for key `index` of a batched look-up on the wire: a value, or `cell::kAbsent`.
inline void putAnswer(Mailbox& mailbox, std::size_t index, const Word* row, bool hasValues) {
  const Word absent = Word{cell::kAbsent} << 32;
  storeUnaligned(&mailbox.wire[index * sizeof(Word)], row == nullptr ? absent
                                                      : hasValues    ? *row
                                                                     : 0);
}

/// What a batch's row does to the element with an equal key: see core/btree/batch.hpp.
class Fold {
 public:
  /// With `flag::kAccumulate` values are summed; otherwise the later wins.
  Fold(unsigned width, bool hasValues, std::uint32_t flags)
      : width_(width),
        hasValues_(hasValues),
        sums_(hasValues && (flags & flag::kAccumulate) != 0) {}

  void start(Word* row) const {
    if (sums_) row[0] = sum(0, row[0]);
  }

  /// Fails with `Status::no` if a value to add to is not a number.
  void add(Word* kept, const Word* incoming) {
    if (sums_ && !cell::isNumber(kept[0])) throw Failure{Status::no};
    for (unsigned i = 0; i < width_; ++i) drop(i == 0 && hasValues_ ? kept[0] : incoming[i]);
    if (hasValues_) kept[0] = sums_ ? sum(kept[0], incoming[0]) : incoming[0];
  }

  void drop(Word cell) {
    if (cell::isSlot(cell)) dropped.push(cell);
  }

  /// The cells with slots that the container has no use for.
  Buffer<Word> dropped;

 private:
  static Word sum(Word a, Word b) {
    return cell::ofNumber(std::bit_cast<double>(a) + std::bit_cast<double>(b));
  }

  unsigned width_;
  bool hasValues_;
  bool sums_;
};

std::span<const Operation> batchOperations();

}  // namespace nc::addon
