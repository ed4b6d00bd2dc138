#include "core/keys/row_batch.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "core/assert.hpp"
#include "core/simd/prefetch.hpp"
#include "core/sort/stretches.hpp"

namespace nc {
namespace {

using sorting::forEachStretch;
using sorting::stopsAt;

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
      if (stopsAt(options_, i)) return;
      common = common.first(commonPrefixSize(common, rest(order[i], group.depth)));
    }
    const std::size_t depth = group.depth + common.size();
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (stopsAt(options_, i)) return;
      const Bytes key = rest(order[i], depth);
      heads[i] = headOf(key.data(), key.size());
    }
    sortPairs(heads, order, options_);
    if (options_.isCancelled()) return;

    for (std::size_t from = 0, to = 1; to <= order.size() && !stopsAt(options_, to); ++to) {
      if (to < order.size() && heads[to] == heads[from]) continue;
      if (to - from > 1 && allExceed(order.subspan(from, to - from), depth + sizeof(Word))) {
        pending_.push({group.start + from, to - from, depth + sizeof(Word)});
      }
      from = to;
    }
  }

  /// No key is a prefix of another, so if one of a tie ends within its head, all are equal.
  [[nodiscard]] bool allExceed(std::span<const Word> tie, std::size_t size) const {
    return sorting::everyStretch(options_, 0, tie.size(), [&](std::size_t from, std::size_t to) {
      return std::ranges::all_of(tie.subspan(from, to - from),
                                 [&](Word index) { return keys_.bytesAt(index).size() > size; });
    });
  }

  const KeyBatch& keys_;
  std::span<Word> order_;
  Scratch<Word> heads_;
  const SortOptions& options_;
  Buffer<Group> pending_;
};

/// Moves item `order[i]`, of `width` words, to place `i`.
void gather(std::span<Word> items, unsigned width, std::span<const Word> order, Word* scratch,
            const SortOptions& options) {
  NC_ASSERT(items.size() == order.size() * width);
  forEachStretch(options, 0, order.size(), [=](std::size_t from, std::size_t to) {
    for (std::size_t i = from; i < to; ++i) {
      if (i + kPrefetchDistance < order.size()) {
        prefetch(items.data(), order[i + kPrefetchDistance] * width * sizeof(Word));
      }
      for (unsigned j = 0; j < width; ++j) scratch[i * width + j] = items[order[i] * width + j];
    }
  });
  forEachStretch(options, 0, items.size(), [=](std::size_t from, std::size_t to) {
    std::copy(scratch + from, scratch + to, items.data() + from);
  });
}

bool isInOrder(const KeyBatch& keys, const SortOptions& options) {
  return sorting::everyStretch(options, 1, keys.size(), [&keys](std::size_t from, std::size_t to) {
    const std::span<const Word> words = keys.words().subspan(from - 1, to - from + 1);
    if (keys.isFixed()) return std::ranges::is_sorted(words);
    return std::ranges::is_sorted(words, [](Word a, Word b) {
      return compareBytes(KeyBatch::bytesOf(a), KeyBatch::bytesOf(b)) < 0;
    });
  });
}

}  // namespace

void RowBatch::sort(const SortOptions& options) {
  NC_ASSERT(rows.size() == keys.size() * width);
  if (isInOrder(keys, options)) return;
  if (keys.isFixed() && width == 0) return sortWords(keys.words(), options);
  if (keys.isFixed() && width == 1) return sortPairs(keys.words(), rows.items(), options);

  const Scratch<Word> order(keys.size());
  const Scratch<Word> scratch(keys.size() * std::max(width, 1U));
  forEachStretch(options, 0, order.size(), [&order](std::size_t from, std::size_t to) {
    std::iota(order.data() + from, order.data() + to, Word{from});
  });
  if (keys.isFixed()) {
    sortPairs(keys.words(), order.items(), options);
  } else {
    ByteSorter(keys, order.items(), options).run();
  }
  if (!keys.isFixed()) gather(keys.words(), 1, order.items(), scratch.data(), options);
  if (width != 0) gather(rows.items(), width, order.items(), scratch.data(), options);
}

}  // namespace nc
