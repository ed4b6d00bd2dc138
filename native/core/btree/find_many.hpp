#pragma once

// Finding many keys in a pipeline. Each stage starts the loads that the next will need, and other
// keys' stages run while they arrive, so memory and the processor are both kept busy.

#include <array>
#include <cstddef>

#include "core/assert.hpp"
#include "core/btree/tree.hpp"

namespace nc::btree {

/// Calls `found(i, row)` for each of `count` keys in turn, in a tree of unique keys; null if it is
/// absent. `keyAt(i)` gives key `i` in the form of the tree's layout.
template <class Layout, class KeyAt, class Found>
void findMany(const Tree<Layout>& tree, std::size_t count, const KeyAt& keyAt, Found found) {
  const Trunk& trunk = tree.trunk();
  if (tree.empty() || trunk.root->isLeaf()) {
    for (std::size_t i = 0; i < count; ++i) found(i, tree.find(keyAt(i)));
    return;
  }

  struct Search {
    typename Layout::Key key;
    const Node* node;
    const Child* child;
    const Word* row;
  };
  constexpr std::size_t kLag = 4;  // in keys, between one stage and the next
  std::array<Search, 8 * kLag> ring{};

  const auto hitIn = [countLess = trunk.countLess](const Search& search) {
    return Layout::template search<Side::upper>(search.node, search.key, countLess);
  };
  const auto childOf = [&hitIn](const Search& search) {
    return Nodes<Layout>::children(search.node) + hitIn(search).index;
  };

  for (std::size_t step = 0; step < count + 4 * kLag; ++step) {
    const auto stage = [&](std::size_t number, auto work) {
      const std::size_t i = step - number * kLag;  // wraps round while the pipeline fills
      if (i < count) work(ring[i % ring.size()], i);
    };
    stage(0, [&](Search& search, std::size_t i) {
      search.key = keyAt(i);
      search.node = trunk.root;
      // The levels above the leaves' parents stay in cache.
      for (unsigned level = trunk.root->level; level > 1; --level) {
        search.node = childOf(search)->node;
      }
      Layout::prefetchKeys(search.node);
    });
    stage(1, [&](Search& search, std::size_t /*i*/) {
      search.child = childOf(search);
      prefetch(search.child);
    });
    stage(2, [](Search& search, std::size_t /*i*/) {
      search.node = search.child->node;
      Layout::prefetchKeys(search.node);
    });
    stage(3, [&](Search& search, std::size_t /*i*/) {
      const Hit hit = hitIn(search);
      NC_ASSERT(search.node->isLeaf() && (!hit.exact || hit.index != 0));
      search.row = hit.exact ? Nodes<Layout>::row(search.node, hit.index - 1) : nullptr;
      prefetch(hit.exact ? search.row : static_cast<const void*>(search.node));
    });
    stage(4, [&](const Search& search, std::size_t i) { found(i, search.row); });
  }
}

}  // namespace nc::btree
