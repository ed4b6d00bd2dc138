// What only trees of words do: fill, placing by rank, and converting to bytes.

#include <gtest/gtest.h>

#include <utility>
#include <vector>

#include "core/btree/key_tree.hpp"
#include "invariants.hpp"
#include "subjects.hpp"

namespace nc::test {
namespace {

using btree::KeyTree;
using btree::Rank;
using btree::WordTree;

constexpr Word kCount = 50000;

double bytesAnElement(const WordTree& tree) {
  return static_cast<double>(tree.memoryUsage()) / tree.size();
}

TEST(WordTree, KeysInOrderFillTheirLeaves) {
  for (const bool ascending : {true, false}) {
    Heap heap;
    WordTree tree(heap, 1);
    for (Word i = 0; i < kCount; ++i) tree.insert(ascending ? i : kCount - i, &i);
    EXPECT_LT(bytesAnElement(tree), 17.5);
  }
}

TEST(WordTree, ARunIntoAGapLeavesNodesHalfFull) {
  Heap heap;
  WordTree tree(heap, 1);
  for (Word i = 0; i < 63; ++i) tree.insert(i, &i);
  for (Word i = kCount; i >= 63; --i) tree.insert(i, &i);
  EXPECT_LT(bytesAnElement(tree), 35);
}

TEST(WordTree, ErasingGivesMemoryBack) {
  Heap heap;
  WordTree tree(heap, 1);
  for (Word i = 0; i < kCount; ++i) tree.insert(i, &i);
  for (Word i = 0, row = 0; i < kCount; ++i) {
    if (i % 50 != 0) tree.erase(i, &row);
  }
  EXPECT_LT(bytesAnElement(tree), 64);
}

using Tiny = btree::WordKeys<6>;

/// Returns the subtree's first key.
Word expectExactSeparators(const btree::Node* node) {
  if (node->isLeaf()) return Tiny::keyAt(node, 0);
  const btree::Child* children = btree::Nodes<Tiny>::children(node);
  for (unsigned i = 0; i < node->count; ++i) {
    EXPECT_EQ(Tiny::keyAt(node, i), expectExactSeparators(children[i + 1].node));
  }
  return expectExactSeparators(children[0].node);
}

void expectHolds(const btree::Tree<Tiny>& tree, const std::vector<Word>& model) {
  std::vector<Word> keys;
  for (const auto element : tree) keys.push_back(element.key());
  EXPECT_EQ(keys, model);
  if (!tree.empty()) expectExactSeparators(tree.trunk().root);
}

TEST(WordTree, PlacingByRankKeepsSeparatorsExact) {
  Heap heap;
  Random random;
  btree::Tree<Tiny> tree(heap, 0);
  std::vector<Word> model;
  auto copy = tree;
  auto copyModel = model;
  for (int step = 0; step < 30000 && !HasFailure(); ++step) {
    const Rank from = random.below(model.size() + 1);
    if (random.below(10) < (step < 20000 ? 7U : 3U)) {
      model.insert(model.begin() + from, random.word());
      tree.insertAt(from, model[from], &model[from]);
    } else {
      const Rank to = std::min(from + (random.oneIn(40) ? random.below(60) : 1), tree.size());
      model.erase(model.begin() + from, model.begin() + to);
      tree.eraseRanksKeepingSeparators(from, to);
    }
    if (step % 100 != 0) continue;
    expectHolds(tree, model);
    expectHolds(copy, copyModel);
    copy = tree;
    copyModel = model;
  }
}

TEST(KeyTree, ConvertsOnceAKeyOfAnotherKindArrives) {
  Heap heap;
  KeyTree keys(WordTree(heap, 1), KeyTag::number);
  const auto insert = [&keys](const Key& key, Word value) {
    keys.admit(key.tag());
    keys.withKey(key, [value](auto& tree, auto native) { tree.insert(native, &value); });
  };
  for (Word i = 1; i <= 500; ++i) insert(Key(KeyTag::date, i), i);
  EXPECT_EQ(keys.kind(), KeyTag::date);
  EXPECT_EQ(keys.rankOfMisfit(KeyTag::number), 0U);
  EXPECT_EQ(keys.rankOfMisfit(KeyTag::string), 500U);

  insert(Key::ofNumber(1e300), 0);
  ASSERT_NE(keys.bytes(), nullptr);
  Word expected = 0;
  for (const auto element : *keys.bytes()) EXPECT_EQ(element.row()[0], expected++);
  EXPECT_EQ(expected, 501U);
}

TEST(KeyTree, ConvertsOpaqueWordsInAnyOrder) {
  Heap heap;
  WordTree words(heap, 1);
  // Taken as keys, these would give the root a separator shorter than its common prefix.
  constexpr Rank kLeaf = btree::ByteKeys<>::kLeafCapacity;
  for (Rank rank = 0; rank < 4 * kLeaf; ++rank) {
    const Word row = rank;
    words.insertAt(rank, rank == 2 * kLeaf - 1 ? UINT64_MAX : 0, &row);
  }
  KeyTree keys(std::move(words), KeyTree::kOpaque);
  keys.admit(KeyTag::string);
  ASSERT_NE(keys.bytes(), nullptr);
  Word expected = 0;
  for (const auto element : *keys.bytes()) {
    const Word* row = keys.bytes()->find(element.key());
    ASSERT_NE(row, nullptr);
    EXPECT_EQ(*row, expected++);
  }
  EXPECT_EQ(expected, 4 * kLeaf);
}

}  // namespace
}  // namespace nc::test
