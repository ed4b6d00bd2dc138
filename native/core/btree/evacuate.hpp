#pragma once

// A tree's part in an `Evacuation`. A node moves as it would for a write, by being copied, so every
// step leaves all trees sound. A shared node is copied once, and its holders then share the copy.

#include <span>

#include "core/btree/nodes.hpp"
#include "core/memory/evacuation.hpp"

namespace nc::btree {

/// `link` is a root, or lies in a node that is not shared. Throws `std::bad_alloc`.
template <class Layout>
void evacuate(Evacuation& evacuation, Node*& link) {
  using N = Nodes<Layout>;
  Node* const node = link;
  if (Node* const successor = evacuation.successorOf(node)) {
    ++successor->references;
    link = successor;
    return N::release(evacuation.heap, node);
  }
  const bool isLeaving = Heap::isLeaving(node, Layout::blockBytes(node));
  if (node->isShared()) {
    if (!isLeaving && node->isLeaf() && Layout::overflowBytes(node) == 0) return;
    link = N::unshare(evacuation.heap, node);
    evacuation.forward(node, link);
  } else if (isLeaving) {
    link = N::unshare(evacuation.heap, node);
  }
  Layout::evacuateKeys(evacuation, link);
  if (link->isLeaf()) return;
  const std::span children(N::children(link), link->rowCount());
  for (const Child& child : children) prefetch(child.node);
  for (Child& child : children) evacuate<Layout>(evacuation, child.node);
}

}  // namespace nc::btree
