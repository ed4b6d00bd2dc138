#pragma once

#include <gtest/gtest.h>

#include <optional>
#include <utility>
#include <vector>

#include "core/btree/tree.hpp"

namespace nc::test {

/// Tests everything that core/btree/node.hpp promises.
template <class Subject>
class InvariantChecker {
 public:
  using Layout = typename Subject::Layout;
  using Model = typename Subject::Model;

  InvariantChecker(const btree::Tree<Layout>& tree, bool unique) : tree_(tree), unique_(unique) {}

  void check() {
    const btree::Node* root = tree_.trunk().root;
    ASSERT_EQ(root == nullptr, tree_.empty());
    if (root == nullptr) return;
    EXPECT_GT(root->count, 0);
    EXPECT_EQ(visit(root), tree_.size());
  }

 private:
  using N = btree::Nodes<Layout>;

  /// Keys and separators, met from left to right, never go down.
  void meet(const btree::Node* node, unsigned index) {
    Model key = Subject::toModel(Layout::keyAt(node, index));
    if (last_) {
      const bool mayEqual = !unique_ || (lastWasSeparator_ && node->isLeaf());
      EXPECT_TRUE(*last_ < key || (mayEqual && *last_ == key));
    }
    last_ = std::move(key);
    lastWasSeparator_ = !node->isLeaf();
  }

  btree::Rank visit(const btree::Node* node) {
    EXPECT_GT(node->references, 0U);
    EXPECT_LE(node->count, node->capacity);
    EXPECT_LE(node->capacity, N::maxCapacity(node->level));
    EXPECT_EQ(node->width, node->isLeaf() ? tree_.width() : btree::kChildWidth);
    if (node->isLeaf()) {
      EXPECT_GT(node->count, 0);
      for (unsigned i = 0; i < node->count; ++i) meet(node, i);
      return node->count;
    }
    btree::Rank size = 0;
    for (unsigned i = 0; i <= node->count; ++i) {
      if (i > 0) meet(node, i - 1);
      const btree::Child child = N::children(node)[i];
      EXPECT_EQ(child.node->level + 1, node->level);
      EXPECT_EQ(child.node->capacity, N::maxCapacity(child.node->level));
      EXPECT_EQ(visit(child.node), child.size);
      size += child.size;
    }
    return size;
  }

  const btree::Tree<Layout>& tree_;
  bool unique_;
  std::optional<Model> last_;
  bool lastWasSeparator_ = false;
};

template <class Subject>
void checkInvariants(const btree::Tree<typename Subject::Layout>& tree, bool unique = true) {
  InvariantChecker<Subject>(tree, unique).check();
}

/// Checks the invariants, and that the tree holds the model's keys with its values as first cells.
template <class Subject, class Map>
void expectMatches(const btree::Tree<typename Subject::Layout>& tree, const Map& model,
                   bool unique = true) {
  checkInvariants<Subject>(tree, unique);
  std::vector<std::pair<typename Subject::Model, Word>> actual;
  for (const auto element : tree) {
    actual.emplace_back(Subject::toModel(element.key()), element.row()[0]);
  }
  EXPECT_TRUE(actual == decltype(actual)(model.begin(), model.end()));
}

}  // namespace nc::test
