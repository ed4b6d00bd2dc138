#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <limits>
#include <list>
#include <new>
#include <set>
#include <utility>
#include <vector>

#include "../support/random.hpp"
#include "core/sequence/list.hpp"
#include "core/sequence/packed.hpp"
#include "core/sequence/priority_queue.hpp"
#include "core/sequence/ring.hpp"

namespace nc::sequence {
namespace {

List::Node nodeAt(List& list, std::ptrdiff_t index) {
  return std::next(list.begin(), index).node();
}

TEST(List, AgreesWithTheStandardList) {
  test::Random random;
  Heap heap;
  List list(heap);
  std::list<Word> model;
  const auto at = [&](std::ptrdiff_t index) { return std::next(model.begin(), index); };
  for (Word step = 1; step < 2000; ++step) {
    const std::uint32_t index = random.below(model.size() + 1);
    const std::uint32_t first = random.below(model.size() + 1);
    const std::uint32_t last = random.below(model.size() + 1);
    if (random.oneIn(3)) {
      list.insert(nodeAt(list, index), step, step);
      model.insert(at(index), step);
    } else if (random.oneIn(3) && index < model.size()) {
      const List::Node node = nodeAt(list, index);
      list.erase(node);
      model.erase(at(index));
      ASSERT_FALSE(list.holds(node));
    } else if (random.oneIn(8)) {
      list.reverse();
      model.reverse();
    } else if (random.oneIn(8)) {
      list.shrinkTo(list.size() + random.below(3));
    } else {
      const bool isValid = first <= last && (index <= first || index >= last);
      ASSERT_EQ(list.splice(nodeAt(list, index), nodeAt(list, first), nodeAt(list, last)), isValid);
      if (isValid && index != first) model.splice(at(index), model, at(first), at(last));
    }
    List copy(list);
    ASSERT_TRUE(std::equal(list.begin(), list.end(), model.begin(), model.end()));
    ASSERT_TRUE(std::equal(model.rbegin(), model.rend(), std::reverse_iterator(copy.end())));
  }
}

TEST(List, FindsTheNodesThatShrinkingMoved) {
  Heap heap;
  List list(heap);
  for (Word serial = 1000; serial > 0; --serial) list.insert(List::kEnd, serial, serial);
  for (List::Node node = 1; node <= 1000; ++node) {
    if (list.serial(node) % 10 != 0) list.erase(node);
  }
  const std::size_t before = list.memoryUsage();
  list.shrinkTo(list.size());
  EXPECT_LT(list.memoryUsage(), before / 8);

  list.erase(list.movedNodeOf(500));
  for (Word serial = 2000; serial < 2300; ++serial) list.insert(List::kEnd, serial, serial);
  for (Word serial = 1; serial <= 1001; ++serial) {
    const List::Node node = list.movedNodeOf(serial);
    if (serial % 10 == 0 && serial != 500) {
      EXPECT_EQ(list.cell(node), serial);
    } else {
      EXPECT_EQ(node, List::kEnd);
    }
  }
}

TEST(List, TakesOnlyAPermutation) {
  Heap heap;
  List list(heap);
  for (const Word cell : {10, 11, 12}) list.insert(List::kEnd, cell, 1);
  using Order = std::array<std::uint32_t, 3>;
  EXPECT_FALSE(list.permute(Order{2, 0, 0}));
  EXPECT_FALSE(list.permute(Order{2, 0, 3}));
  EXPECT_FALSE(list.permute({}));
  EXPECT_TRUE(list.permute(Order{2, 0, 1}));
  EXPECT_EQ(std::vector(list.begin(), list.end()), (std::vector<Word>{12, 10, 11}));
}

TEST(List, StaysWholeWithoutMemory) {
  Heap heap;
  List list(heap);
  list.insert(List::kEnd, 7, 1);
  heap.failAllocation(1);
  EXPECT_THROW(list.makeRoom(100), std::bad_alloc);
  EXPECT_THROW(list.makeRoom(List::kMaxSize), std::length_error);
  EXPECT_EQ(std::vector(list.begin(), list.end()), std::vector<Word>{7});
}

TEST(PriorityQueue, AgreesWithAnOrderedSet) {
  test::Random random;
  Heap heap;
  PriorityQueue queue(heap);
  std::set<std::pair<double, Word>> model;
  for (Word step = 1; step < 20000; ++step) {
    const double priority =
        random.oneIn(9) ? std::numeric_limits<double>::infinity() : random.below(40);
    if (model.empty() || random.below(10) < (step % 4000 < 2000 ? 7U : 2U)) {
      queue.push({priority, step, ~step});
      model.emplace(priority, step);
    } else {
      ASSERT_EQ(queue.pop().cell, ~model.begin()->second);
      model.erase(model.begin());
    }
    if (random.oneIn(100)) queue.sort();
    if (random.oneIn(500)) {
      queue.eraseIf([](const auto& element) { return element.serial % 3 == 0; });
      std::erase_if(model, [](const auto& entry) { return entry.second % 3 == 0; });
    }
    ASSERT_EQ(queue.size(), model.size());
    const std::size_t found = queue.upperBound({priority, step / 2, 0});
    const auto expected = model.upper_bound({priority, step / 2});
    ASSERT_EQ(found == queue.size() ? 0 : queue[found].serial,
              expected == model.end() ? 0 : expected->second);
  }
}

TEST(PriorityQueue, StaysWholeWithoutMemory) {
  for (const unsigned failing : {1, 2}) {
    Heap heap;
    PriorityQueue queue(heap);
    queue.push({0, 0, 0});
    heap.failAllocation(failing);
    const auto fill = [&] {
      for (Word n = 1; n < 100; ++n) queue.push({0, n, n});
    };
    EXPECT_THROW(fill(), std::bad_alloc);
    EXPECT_EQ(heap.bytesInUse(), queue.memoryUsage());
    for (Word n = 0; queue.size() != 0; ++n) EXPECT_EQ(queue.pop().cell, n);
  }
}

TEST(Ring, ServesTheStandardAlgorithmsAcrossTheWrap) {
  std::array storage{5, 1, -1, 4, 2, 3};
  const Ring<int> ring(storage, 3, 5);
  std::sort(ring.begin(), ring.end());
  EXPECT_EQ(storage, (std::array{4, 5, -1, 1, 2, 3}));
  EXPECT_EQ(std::lower_bound(ring.begin(), ring.end(), 5) - ring.begin(), 4);
  const Ring<int> full(storage, 3, 6);
  EXPECT_EQ(full.end() - full.begin(), 6);
}

TEST(Packed, WorksOnlyWithinItsItems) {
  std::array<std::int16_t, 6> storage{2, 3, -1, 1, 2, 2};
  const Packed items{{NumberType::i16, storage.data(), storage.size()}, 3, 5};
  const Summary summary = summarize(items);
  EXPECT_EQ((std::array{summary.sum, summary.min, summary.max}), (std::array{10.0, 1.0, 3.0}));
  reverse(items);
  const Compaction compaction = unique(items);
  EXPECT_EQ(compaction.size, 3U);
  EXPECT_EQ(compaction.unmoved, 2U);
  EXPECT_EQ((std::array<int, 4>{storage[2], storage[3], storage[4], storage[5]}),
            (std::array{-1, 3, 2, 1}));
}

}  // namespace
}  // namespace nc::sequence
