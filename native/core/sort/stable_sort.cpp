#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>

#include "core/assert.hpp"
#include "core/memory/scratch.hpp"
#include "core/simd/prefetch.hpp"
#include "core/sort/rank.hpp"
#include "core/sort/sort.hpp"
#include "core/sort/tag_sort.hpp"
#include "core/sort/tasks.hpp"

namespace nc {
namespace sorting {
namespace {

template <class Visitor>
void withBits(NumberType type, const Visitor& visitor) {
  withType(type, [&]<class T>(T /*zero*/) { visitor(BitsOf<T>{}); });
}

/// Copies the pairs aside, then fetches each back in the order of the tags.
template <class Key, class Value>
void sortPairsOf(Column keyColumn, Column valueColumn, const Survey& surveyed,
                 const SortOptions& options) {
  // Side by side, a key and its value cost one cache miss.
  struct Pair {
    Key key;
    Value value;
  };
  constexpr std::size_t kPrefetchDistance = 48;
  constexpr bool kKeysHoldTags = sizeof(Key) == sizeof(Word);

  const std::size_t size = keyColumn.size;
  const unsigned threads = threadsFor(size, options.threads);
  const Scratch<Pair> pairStorage(size);
  const Scratch<Word> tagStorage(kKeysHoldTags ? 0 : size);
  Key* const keys = keyColumn.as<Key>().data();
  Value* const values = valueColumn.as<Value>().data();
  Pair* const pairs = pairStorage.data();
  Word* const tags = kKeysHoldTags ? static_cast<Word*>(keyColumn.data) : tagStorage.data();

  forEachShare(options, threads, size, [=](std::size_t from, std::size_t to) {
    for (std::size_t i = from; i < to; ++i) pairs[i] = {keys[i], values[i]};
  });
  sortTags({reinterpret_cast<const std::byte*>(pairs), sizeof(Pair), keyColumn.type}, surveyed,
           {tags, size}, options);
  forEachShare(options, threads, size, [=](std::size_t from, std::size_t to) {
    const TagIndex index(size);
    for (std::size_t i = from; i < to; ++i) {
      if (i + kPrefetchDistance < to) prefetch(pairs + index.of(tags[i + kPrefetchDistance]));
      const Pair pair = pairs[index.of(tags[i])];
      keys[i] = pair.key;
      values[i] = pair.value;
    }
  });
}

}  // namespace
}  // namespace sorting

void argsort(Column keys, std::span<std::uint32_t> order, const SortOptions& options) {
  using namespace sorting;
  NC_ASSERT(keys.size <= kMaxStableSortSize && order.size() == keys.size);
  const Survey surveyed = keys.size < 2 ? Survey{} : survey(keys, options);
  if (surveyed.ascends) {
    return forEachStretch(options, 0, order.size(), [order](std::size_t from, std::size_t to) {
      std::iota(order.data() + from, order.data() + to, static_cast<std::uint32_t>(from));
    });
  }

  const Scratch<Word> tags(keys.size);
  sortTags({static_cast<const std::byte*>(keys.data), widthOf(keys.type), keys.type}, surveyed,
           tags.items(), options);
  forEachShare(options, threadsFor(keys.size, options.threads), keys.size,
               [&](std::size_t from, std::size_t to) {
                 const TagIndex index(keys.size);
                 for (std::size_t i = from; i < to; ++i)
                   order[i] = static_cast<std::uint32_t>(index.of(tags[i]));
               });
}

void sortPairs(Column keys, Column values, const SortOptions& options) {
  using namespace sorting;
  NC_ASSERT(keys.size <= kMaxStableSortSize && values.size == keys.size);
  const Survey surveyed = keys.size < 2 ? Survey{} : survey(keys, options);
  if (surveyed.ascends) return;
  withBits(keys.type, [&]<class Key>(Key /*zero*/) {
    withBits(values.type, [&]<class Value>(Value /*zero*/) {
      sortPairsOf<Key, Value>(keys, values, surveyed, options);
    });
  });
}

}  // namespace nc
