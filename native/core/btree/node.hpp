#pragma once

// The shape of a node. These hold for every tree, and assertions and the tests check them:
//
// - A leaf has `count` keys, at least one, and as many rows of `width` words.
// - An inner node has `count` separators and `count + 1` rows, each a `Child`. Keys in child i
//   are at most separator i, and keys in child i + 1 at least that. Only equal keys in one tree
//   make the first an equality.
// - Only a root that is a leaf may have less than the full capacity of its layout.
// - Every leaf is at level 0, and a child is one level below its parent.
// - A node is changed only while it and all above it have one reference.
//
// Nodes have no minimum fill: merging needs memory, and an erase must not fail half done.
// How keys are stored is the business of a layout: `WordKeys` or `ByteKeys`.

#include <cstddef>
#include <cstdint>

#include "core/assert.hpp"
#include "core/word.hpp"

namespace nc::btree {

/// A position in a tree, or a number of elements.
using Rank = std::uint32_t;

inline constexpr Rank kMaxSize = UINT32_MAX - 1;
inline constexpr unsigned kMaxHeight = 16;
inline constexpr unsigned kMaxWidth = 3;

struct Node {
  std::uint32_t references;
  std::uint8_t count;
  std::uint8_t capacity;  // of keys
  std::uint8_t level;
  std::uint8_t width;

  [[nodiscard]] bool isLeaf() const { return level == 0; }
  [[nodiscard]] bool isShared() const { return references > 1; }
  [[nodiscard]] unsigned rowCount() const { return count + (isLeaf() ? 0U : 1U); }
  [[nodiscard]] std::size_t rowBytes() const { return width * sizeof(Word); }
  [[nodiscard]] std::size_t rowAreaBytes() const {
    return (capacity + (isLeaf() ? 0U : 1U)) * rowBytes();
  }
};

struct Child {
  Node* node;
  Rank size;  // of the whole subtree
};

inline constexpr unsigned kChildWidth = sizeof(Child) / sizeof(Word);

/// The header of a node that is about to be made.
inline Node newHeader(unsigned level, unsigned leafWidth, unsigned capacity) {
  NC_ASSERT(level < kMaxHeight && leafWidth <= kMaxWidth && capacity <= UINT8_MAX);
  return {1, 0, static_cast<std::uint8_t>(capacity), static_cast<std::uint8_t>(level),
          static_cast<std::uint8_t>(level == 0 ? leafWidth : kChildWidth)};
}

/// The part of a node's block that starts `offset` bytes in.
template <class T>
T* partOf(const Node* node, std::size_t offset) {
  return reinterpret_cast<T*>(reinterpret_cast<char*>(const_cast<Node*>(node)) + offset);
}

/// Which end of a run of equal keys a search finds.
enum class Side : std::uint8_t { lower, upper };

/// A search's answer within one node. `exact` says that the node holds an equal key, which is
/// at `index` on the lower side and just before it on the upper.
struct Hit {
  unsigned index;
  bool exact;
};

}  // namespace nc::btree
