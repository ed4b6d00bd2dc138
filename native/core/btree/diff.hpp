#pragma once

#include <cstddef>
#include <span>

#include "core/btree/tree.hpp"

namespace nc::btree {

/// How many elements from here on are the same in both trees because they share nodes.
/// It may be fewer than all of them, and is 0 if these two elements are not shared.
template <class Layout>
Rank sharedRun(const Iterator<Layout, false>& left, const Iterator<Layout, false>& right) {
  if (left.atEnd() || right.atEnd()) return 0;
  const Path<Layout>& a = left.path();
  const Path<Layout>& b = right.path();
  if (a.leaf() != b.leaf() || a.indices[0] != b.indices[0]) return 0;

  Rank run = left.leftInLeaf();
  for (unsigned level = 1; level <= a.top && level <= b.top; ++level) {
    const Child* inA = Nodes<Layout>::children(a.nodes[level]);
    const Child* inB = Nodes<Layout>::children(b.nodes[level]);
    const unsigned endA = a.nodes[level]->rowCount();
    const unsigned endB = b.nodes[level]->rowCount();
    unsigned i = a.indices[level] + 1;
    unsigned j = b.indices[level] + 1;
    for (; i < endA && j < endB && inA[i].node == inB[j].node; ++i, ++j) run += inA[i].size;
    if (i < endA || j < endB) break;
  }
  return run;
}

inline constexpr Rank kNoRank = UINT32_MAX;

/// A rank in each of two trees.
struct RankPair {
  Rank left;
  Rank right;
};

/// Lists the elements that only one tree has (the other rank is `kNoRank`), and those that both
/// have where `mayDiffer(leftRow, rightRow)`. Shared nodes are skipped unread.
///
/// Starts at `position` and moves it on. Returns how many it wrote: fewer than `out` holds only
/// when there are no more.
template <class Layout, class MayDiffer>
std::size_t diff(const Tree<Layout>& leftTree, const Tree<Layout>& rightTree, RankPair& position,
                 std::span<RankPair> out, MayDiffer mayDiffer) {
  auto left = leftTree.at(position.left);
  auto right = rightTree.at(position.right);
  std::size_t found = 0;
  while (found < out.size() && !(left.atEnd() && right.atEnd())) {
    if (const Rank shared = sharedRun(left, right)) {
      left = leftTree.at(left.rank() + shared);
      right = rightTree.at(right.rank() + shared);
      continue;
    }
    int order = left.atEnd() ? 1 : -1;
    if (!left.atEnd() && !right.atEnd()) order = Layout::compare((*left).key(), (*right).key());
    if (order != 0 || mayDiffer((*left).row().data(), (*right).row().data())) {
      out[found++] = {order <= 0 ? left.rank() : kNoRank, order >= 0 ? right.rank() : kNoRank};
    }
    if (order <= 0) ++left;
    if (order >= 0) ++right;
  }
  position = {left.rank(), right.rank()};
  return found;
}

}  // namespace nc::btree
