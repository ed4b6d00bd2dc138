// The assertions are on in this build, in the library as well as in its headers.

#include "core/assert.hpp"

#include <gtest/gtest.h>

#include "core/btree/key_tree.hpp"
#include "core/hash/table.hpp"
#include "core/sequence/list.hpp"
#include "core/sequence/priority_queue.hpp"

namespace nc::test {
namespace {

TEST(AssertDeathTest, PrintsTheConditionAndItsPlace) {
  int evaluations = 0;
  NC_ASSERT(++evaluations == 1);
  EXPECT_DEATH(NC_ASSERT(evaluations != 1),
               "assert_test.cpp:[0-9]+: assertion failed: evaluations != 1");
}

TEST(AssertDeathTest, FiresInTheCompiledLibrary) {
  Heap heap;
  sequence::PriorityQueue queue(heap);
  EXPECT_DEATH(queue.pop(), "priority_queue.cpp.*assertion failed");
}

TEST(AssertDeathTest, StopsAChangeToASharedNode) {
  Heap heap;
  btree::WordTree tree(heap, 1);
  for (Word key = 0; key < 3; ++key) tree.insert(key, &key);
  const btree::WordTree copy = tree;
  EXPECT_DEATH(btree::Nodes<btree::WordKeys<>>::erase(heap, copy.trunk().root, 0, 1),
               "assertion failed.*isShared");
}

// An erased element's memory is still allocated, so the sanitizers miss these.
TEST(AssertDeathTest, StopsTheUseOfAnErasedElement) {
  Heap heap;
  const Word cell = 0;
  sequence::List list(heap);
  const auto node = list.insert(sequence::List::kEnd, cell, 1);
  list.erase(node);
  EXPECT_DEATH(list.erase(node), "list.hpp.*assertion failed");

  const hash::Hasher hasher(1);
  hash::Table table(heap, hasher, 1);
  const Key key = Key::ofNumber(1);
  table.insert(key, table.hashOf(key), &cell);
  table.eraseRanks(0, 1);
  EXPECT_DEATH(static_cast<void>(table.row(0)), "table.hpp.*assertion failed");
}

}  // namespace
}  // namespace nc::test
