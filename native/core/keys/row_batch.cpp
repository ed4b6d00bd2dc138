#include "core/keys/row_batch.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "core/assert.hpp"
#include "core/simd/prefetch.hpp"

namespace nc {
namespace {

constexpr std::size_t kPrefetchDistance = 16;

/// Sorts indices by their keys' bytes: eight at a time, as words, going deeper only among ties.
class ByteSorter {
 public:
  ByteSorter(const KeyBatch& keys, std::span<Word> order, const SortOptions& options)
      : keys_(keys), order_(order), heads_(order.size()), options_(options) {}

  void run() {
    pending_.push({0, order_.size(), 0});
    while (pending_.size() != 0 && !options_.isCancelled()) {
      const Group group = pending_.items().back();
      pending_.truncate(pending_.size() - 1);
      if (group.size <= kFew) {
        insertionSort(group);
      } else {
        sortByHeads(group);
      }
    }
  }

 private:
  static constexpr std::size_t kFew = 12;

  /// Keys that agree in their first `depth` bytes.
  struct Group {
    std::size_t start;
    std::size_t size;
    std::size_t depth;
  };

  [[nodiscard]] Bytes rest(Word index, std::size_t depth) const {
    return keys_.bytesAt(index).subspan(depth);
  }

  void insertionSort(Group group) const {
    const std::span<Word> order = order_.subspan(group.start, group.size);
    for (std::size_t i = 1; i < order.size(); ++i) {
      const Word index = order[i];
      const Bytes key = rest(index, group.depth);
      std::size_t at = i;
      for (; at > 0 && compareBytes(key, rest(order[at - 1], group.depth)) < 0; --at) {
        order[at] = order[at - 1];
      }
      order[at] = index;
    }
  }

  void sortByHeads(Group group) {
    const std::span<Word> order = order_.subspan(group.start, group.size);
    const std::span<Word> heads = heads_.items().subspan(group.start, group.size);
    Bytes common = rest(order[0], group.depth);
    for (std::size_t i = 1; i < order.size() && !common.empty(); ++i) {
      common = common.first(commonPrefixSize(common, rest(order[i], group.depth)));
    }
    const std::size_t depth = group.depth + common.size();
    for (std::size_t i = 0; i < order.size(); ++i) {
      const Bytes key = rest(order[i], depth);
      heads[i] = headOf(key.data(), key.size());
    }
    sortPairs(heads, order, options_);
    if (options_.isCancelled()) return;

    const auto isLong = [&](Word index) { return rest(index, depth).size() > sizeof(Word); };
    for (std::size_t from = 0, to = 1; from < order.size(); from = to++) {
      while (to < order.size() && heads[to] == heads[from]) ++to;
      // No key is a prefix of another, so if one of a tie ends within its head, all are equal.
      if (to - from > 1 && std::ranges::all_of(order.subspan(from, to - from), isLong)) {
        pending_.push({group.start + from, to - from, depth + sizeof(Word)});
      }
    }
  }

  const KeyBatch& keys_;
  std::span<Word> order_;
  Scratch<Word> heads_;
  const SortOptions& options_;
  Buffer<Group> pending_;
};

/// Moves item `order[i]`, of `width` words, to place `i`.
void gather(std::span<Word> items, unsigned width, std::span<const Word> order, Word* scratch) {
  NC_ASSERT(items.size() == order.size() * width);
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i + kPrefetchDistance < order.size()) {
      prefetch(items.data(), order[i + kPrefetchDistance] * width * sizeof(Word));
    }
    for (unsigned j = 0; j < width; ++j) scratch[i * width + j] = items[order[i] * width + j];
  }
  std::copy_n(scratch, items.size(), items.data());
}

bool isInOrder(const KeyBatch& keys) {
  if (keys.isFixed()) return std::ranges::is_sorted(keys.words());
  return std::ranges::is_sorted(keys.words(), [](Word a, Word b) {
    return compareBytes(KeyBatch::bytesOf(a), KeyBatch::bytesOf(b)) < 0;
  });
}

}  // namespace

void RowBatch::sort(const SortOptions& options) {
  NC_ASSERT(rows.size() == keys.size() * width);
  if (isInOrder(keys)) return;
  if (keys.isFixed() && width == 0) return sortWords(keys.words(), options);
  if (keys.isFixed() && width == 1) return sortPairs(keys.words(), rows.items(), options);

  const Scratch<Word> order(keys.size());
  const Scratch<Word> scratch(keys.size() * std::max(width, 1U));
  std::iota(order.items().begin(), order.items().end(), Word{0});
  if (keys.isFixed()) {
    sortPairs(keys.words(), order.items(), options);
  } else {
    ByteSorter(keys, order.items(), options).run();
  }
  if (options.isCancelled()) return;
  if (!keys.isFixed()) gather(keys.words(), 1, order.items(), scratch.data());
  if (width != 0) gather(rows.items(), width, order.items(), scratch.data());
}

}  // namespace nc
