#pragma once

// Searching for many keys together, a level at a time, so that their cache misses overlap.
// `keyAt(i)` gives key `i` in the form of the tree's layout.

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "core/btree/tree.hpp"

namespace nc::btree {

inline constexpr std::size_t kLockstep = 32;

/// Leaves in `leaves` the leaf of each key from `first` on, on its way into the cache.
template <bool withRows, class Layout, class KeyAt>
void descendTogether(const Trunk& trunk, std::size_t first, std::span<const Node*> leaves,
                     const KeyAt& keyAt) {
  std::ranges::fill(leaves, trunk.root);
  for (unsigned level = trunk.root->level; level > 0; --level) {
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      const Hit hit =
          Layout::template search<Side::upper>(leaves[i], keyAt(first + i), trunk.countLess);
      leaves[i] = Nodes<Layout>::children(leaves[i])[hit.index].node;
      // With the misses overlapped, what counts is how many lines are fetched.
      if (level == 1 && !withRows) {
        Layout::prefetchKeys(leaves[i]);
      } else if (level <= 2) {
        Layout::prefetchNode(leaves[i]);
      }
    }
  }
}

/// Calls `use(i)` for each of `count` keys in turn, each with its leaf already in the cache.
/// `use` may change the tree.
template <class Layout, class KeyAt, class Use>
void forEachWarmed(const Tree<Layout>& tree, std::size_t count, const KeyAt& keyAt, Use use) {
  constexpr Rank kFitsInCache = 32768;
  std::array<const Node*, kLockstep> leaves;
  for (std::size_t first = 0; first < count; first += kLockstep) {
    const std::size_t size = std::min(kLockstep, count - first);
    if (tree.size() > kFitsInCache) {
      descendTogether<true, Layout>(tree.trunk(), first, std::span(leaves).first(size), keyAt);
    }
    for (std::size_t i = 0; i < size; ++i) use(first + i);
  }
}

/// Calls `found(i, row)` for each of `count` keys in a tree of unique keys; null if it is absent.
template <class Layout, class KeyAt, class Found>
void findMany(const Tree<Layout>& tree, std::size_t count, const KeyAt& keyAt, Found found) {
  std::array<const Node*, kLockstep> storage;
  std::array<const Word*, kLockstep> rows{};
  // A group's rows are read only once the next group's descent has given them time to arrive.
  std::size_t reported = 0;
  const auto reportUpTo = [&](std::size_t end) {
    for (; reported < end; ++reported) found(reported, rows[reported % kLockstep]);
  };
  for (std::size_t first = 0; first < count && !tree.empty(); first += kLockstep) {
    const auto leaves = std::span(storage).first(std::min(kLockstep, count - first));
    descendTogether<false, Layout>(tree.trunk(), first, leaves, keyAt);
    reportUpTo(first);
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      const Hit hit =
          Layout::template search<Side::upper>(leaves[i], keyAt(first + i), tree.trunk().countLess);
      rows[i] = hit.exact ? Nodes<Layout>::row(leaves[i], hit.index - 1) : nullptr;
      prefetch(hit.exact ? rows[i] : static_cast<const void*>(leaves[i]));
    }
  }
  reportUpTo(count);
}

}  // namespace nc::btree
