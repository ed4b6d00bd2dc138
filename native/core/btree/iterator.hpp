#pragma once

#include <iterator>
#include <span>
#include <type_traits>

#include "core/assert.hpp"
#include "core/btree/path.hpp"
#include "core/iterator/facade.hpp"

namespace nc::btree {

/// A view of one element. `Cell` is `Word`, or `const Word` if the row may not be written.
template <class Layout, class Cell>
class Element {
 public:
  Element(const Node* leaf, unsigned index) : leaf_(leaf), index_(index) {}

  [[nodiscard]] typename Layout::Copy key() const { return Layout::keyAt(leaf_, index_); }
  [[nodiscard]] std::span<Cell> row() const {
    NC_ASSERT(index_ < leaf_->count);
    return {Nodes<Layout>::row(leaf_, index_), leaf_->width};
  }
  [[nodiscard]] const Node* leaf() const { return leaf_; }
  [[nodiscard]] unsigned index() const { return index_; }

 private:
  const Node* leaf_;
  unsigned index_;
};

/// Inserting or erasing invalidates every iterator of that tree.
///
/// A mutable iterator copies each shared leaf that it enters, so it may throw `std::bad_alloc`,
/// and it invalidates const iterators if the tree has copies. Copying the tree invalidates it.
template <class Layout, bool Mutable>
class Iterator
    : public IteratorFacade<Iterator<Layout, Mutable>, std::bidirectional_iterator_tag,
                            Element<Layout, std::conditional_t<Mutable, Word, const Word>>> {
  using TrunkType = std::conditional_t<Mutable, Trunk, const Trunk>;

 public:
  Iterator() = default;

  /// At `rank`, which is at most the size.
  Iterator(TrunkType& trunk, Rank rank) : trunk_(&trunk), rank_(rank) {
    NC_ASSERT(rank <= trunk.size);
    if (rank < trunk.size) seek();
  }

  /// At one side of the keys equal to `key`.
  template <Side side>
  NC_ALWAYS_INLINE Iterator(TrunkType& trunk, typename Layout::Key key,
                            std::integral_constant<Side, side> /*side*/)
      : trunk_(&trunk) {
    if (trunk.size == 0) return;
    path_.template seekKey<side>(trunk, key);
    rank_ = path_.rank();
    placed_ = true;
    if (path_.indices[0] == path_.leaf()->count && !atEnd()) path_.skipSubtree(0);
    entered();
  }

  operator Iterator<Layout, false>() const
    requires Mutable
  {
    return {*trunk_, rank_};
  }

  [[nodiscard]] typename Iterator::reference read() const {
    NC_ASSERT(!atEnd());
    return {path_.leaf(), path_.indices[0]};
  }
  [[nodiscard]] bool equals(const Iterator& other) const { return rank_ == other.rank_; }

  void next() { advanceInLeaf(1); }

  void prev() {
    NC_ASSERT(rank_ != 0);
    --rank_;
    if (!placed_) {
      seek();
    } else if (path_.indices[0]-- == 0) {
      path_.previousLeaf();
      entered();
    }
  }

  [[nodiscard]] Rank rank() const { return rank_; }
  [[nodiscard]] bool atEnd() const { return rank_ == trunk_->size; }
  [[nodiscard]] bool isAt(typename Layout::Key key) const {
    return !atEnd() && Layout::compare((**this).key(), key) == 0;
  }

  // For work on a leaf at a time. None of these may be called at the end.
  [[nodiscard]] const Path<Layout>& path() const {
    NC_ASSERT(!atEnd());
    return path_;
  }
  [[nodiscard]] unsigned leftInLeaf() const {
    NC_ASSERT(!atEnd());
    return path_.leaf()->count - path_.indices[0];
  }

  /// Moves on by at most `leftInLeaf()`.
  NC_ALWAYS_INLINE void advanceInLeaf(unsigned count) {
    NC_ASSERT(count <= leftInLeaf());
    rank_ += count;
    path_.indices[0] += count;
    if (path_.indices[0] == path_.leaf()->count && !atEnd()) {
      path_.skipSubtree(0);
      path_.prefetchLeaf(1);
      entered();
    }
  }

 private:
  void seek() {
    path_.seekRank(*trunk_, rank_);
    placed_ = true;
    entered();
  }

  void entered() {
    if constexpr (Mutable) path_.own(*trunk_);
  }

  TrunkType* trunk_ = nullptr;
  Rank rank_ = 0;
  bool placed_ = false;  // `end()` has no path until it steps back, so that making it is free
  Path<Layout> path_;
};

}  // namespace nc::btree
