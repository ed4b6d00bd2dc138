#pragma once

#include <cstddef>
#include <span>

#include "core/btree/tree.hpp"

namespace nc::btree {

/// How many elements from here on, or back, are the same in both trees because they share nodes.
/// It may be fewer than all of them, and is 0 if these two elements are not shared.
template <class Layout>
Rank sharedRun(const Iterator<Layout, false>& left, const Iterator<Layout, false>& right,
               bool backward = false) {
  if (left.atEnd() || right.atEnd()) return 0;
  const Path<Layout>& a = left.path();
  const Path<Layout>& b = right.path();
  if (a.leaf() != b.leaf() || a.indices[0] != b.indices[0]) return 0;

  Rank run = backward ? a.indices[0] + 1 : left.leftInLeaf();
  const unsigned step = backward ? ~0U : 1U;  // an index below 0 wraps round, past any end
  for (unsigned level = 1; level <= a.top && level <= b.top; ++level) {
    const Child* inA = Nodes<Layout>::children(a.nodes[level]);
    const Child* inB = Nodes<Layout>::children(b.nodes[level]);
    const unsigned endA = a.nodes[level]->rowCount();
    const unsigned endB = b.nodes[level]->rowCount();
    unsigned i = a.indices[level] + step;
    unsigned j = b.indices[level] + step;
    for (; i < endA && j < endB && inA[i].node == inB[j].node; i += step, j += step) {
      run += inA[i].size;
    }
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
/// `passed` says how many of each tree's elements are behind it, and is moved on. Returns how many
/// it wrote: fewer than `out` holds only when there are no more.
template <bool backward = false, class Layout, class MayDiffer>
std::size_t diff(const Tree<Layout>& leftTree, const Tree<Layout>& rightTree, RankPair& passed,
                 std::span<RankPair> out, MayDiffer mayDiffer) {
  const auto after = [](const Tree<Layout>& tree, Rank count) {
    return tree.at(backward && count < tree.size() ? tree.size() - 1 - count : count);
  };
  const auto step = []([[maybe_unused]] const Tree<Layout>& tree, auto& at, Rank& count) {
    ++count;
    if constexpr (!backward) {
      ++at;
    } else if (at.rank() != 0) {
      --at;
    } else {
      at = tree.end();
    }
  };
  auto left = after(leftTree, passed.left);
  auto right = after(rightTree, passed.right);
  std::size_t found = 0;
  while (found < out.size() && !(left.atEnd() && right.atEnd())) {
    if (const Rank shared = sharedRun(left, right, backward)) {
      left = after(leftTree, passed.left += shared);
      right = after(rightTree, passed.right += shared);
      continue;
    }
    int order = left.atEnd() ? 1 : -1;
    if (!left.atEnd() && !right.atEnd()) {
      order = Layout::compare((*left).key(), (*right).key());
      if constexpr (backward) order = -order;
    }
    if (order != 0 || mayDiffer((*left).row().data(), (*right).row().data())) {
      out[found++] = {order <= 0 ? left.rank() : kNoRank, order >= 0 ? right.rank() : kNoRank};
    }
    if (order <= 0) step(leftTree, left, passed.left);
    if (order >= 0) step(rightTree, right, passed.right);
  }
  return found;
}

}  // namespace nc::btree
