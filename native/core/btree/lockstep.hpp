#pragma once

// Searching for many keys together, a level at a time, so that their cache misses overlap.
// `keyAt(i)` gives key `i` in the form of the tree's layout.

#include <algorithm>
#include <array>
#include <cstddef>

#include "core/assert.hpp"
#include "core/btree/tree.hpp"

namespace nc::btree {

inline constexpr std::size_t kLockstep = 32;

/// Starts loading the leaves of `count` keys from `first` on, at most `kLockstep` of them.
template <class Layout, class KeyAt>
void prefetchLeaves(const Trunk& trunk, std::size_t first, std::size_t count, const KeyAt& keyAt) {
  NC_ASSERT(trunk.root != nullptr && count <= kLockstep);
  std::array<const Node*, kLockstep> nodes;
  nodes.fill(trunk.root);
  for (unsigned level = trunk.root->level; level > 0; --level) {
    for (std::size_t i = 0; i < count; ++i) {
      const Hit hit =
          Layout::template search<Side::upper>(nodes[i], keyAt(first + i), trunk.countLess);
      nodes[i] = Nodes<Layout>::children(nodes[i])[hit.index].node;
      if (level <= 2) Layout::prefetchNode(nodes[i]);
    }
  }
}

/// Calls `use(i)` for each of `count` keys in turn, each with its leaf already in the cache.
/// `use` may change the tree.
template <class Layout, class KeyAt, class Use>
void forEachWarmed(const Tree<Layout>& tree, std::size_t count, const KeyAt& keyAt, Use use) {
  constexpr Rank kFitsInCache = 32768;
  for (std::size_t first = 0; first < count; first += kLockstep) {
    const std::size_t size = std::min(kLockstep, count - first);
    if (tree.size() > kFitsInCache) prefetchLeaves<Layout>(tree.trunk(), first, size, keyAt);
    for (std::size_t i = 0; i < size; ++i) use(first + i);
  }
}

}  // namespace nc::btree
