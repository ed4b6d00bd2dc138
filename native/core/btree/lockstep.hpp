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
template <class Layout, class KeyAt>
void descendTogether(const Trunk& trunk, std::size_t first, std::span<const Node*> leaves,
                     const KeyAt& keyAt) {
  std::ranges::fill(leaves, trunk.root);
  for (unsigned level = trunk.root->level; level > 0; --level) {
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      const Hit hit =
          Layout::template search<Side::upper>(leaves[i], keyAt(first + i), trunk.countLess);
      leaves[i] = Nodes<Layout>::children(leaves[i])[hit.index].node;
      if (level <= 2) Layout::prefetchNode(leaves[i]);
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
      descendTogether<Layout>(tree.trunk(), first, std::span(leaves).first(size), keyAt);
    }
    for (std::size_t i = 0; i < size; ++i) use(first + i);
  }
}

}  // namespace nc::btree
