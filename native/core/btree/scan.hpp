#pragma once

#include <algorithm>
#include <optional>

#include "core/btree/path.hpp"

namespace nc::btree {

/// One side of the keys that equal `key`.
template <class Key>
struct Bound {
  Key key;
  Side side;
};

/// Consecutive elements of one leaf, in the order that a scan meets them.
struct LeafRun {
  const Node* leaf;
  int first;
  int step;  // 1 or -1
  unsigned count;

  [[nodiscard]] unsigned operator[](unsigned offset) const {
    return static_cast<unsigned>(first + static_cast<int>(offset) * step);
  }
};

/// Reads a tree that is not empty in one direction, a leaf at a time. Unlike an iterator it keeps
/// no rank, which would cost a short read as much as finding its start.
template <class Layout>
class Scan {
 public:
  using Limit = std::optional<Bound<typename Layout::Key>>;

  /// Starts in the gap before the element at `rank`. There must be an element ahead.
  Scan(const Trunk& trunk, Rank rank, bool backward) : trunk_(trunk), backward_(backward) {
    startAt(rank);
  }

  /// Starts at a bound, or without one at the edge of the tree.
  Scan(const Trunk& trunk, const Limit& start, bool backward) : trunk_(trunk), backward_(backward) {
    if (!start) {
      startAt(backward ? trunk.size : 0);
    } else if (start->side == Side::upper) {
      path_.template seekKey<Side::upper>(trunk, start->key);
    } else {
      path_.template seekKey<Side::lower>(trunk, start->key);
    }
  }

  /// Offers each run up to `stop` to `take`, which returns how many of it it took, until it leaves
  /// some. Says whether it did. Leaves are loaded early for `expected` elements.
  template <class Take>
  NC_ALWAYS_INLINE bool feed(const Limit& stop, unsigned expected, Take take) {
    const int step = backward_ ? -1 : 1;
    const int ahead =
        static_cast<int>(std::min(expected * 3 / 2 / Layout::kLeafCapacity, kMostAhead));
    for (int i = 1; i < ahead; ++i) path_.prefetchLeaf(i * step);
    while (true) {
      if (ahead != 0) path_.prefetchLeaf(ahead * step);
      const Node* const leaf = path_.leaf();
      const int gap = static_cast<int>(path_.indices[0]);
      const int edge = backward_ ? 0 : leaf->count;
      const int end = stop ? gapOf(*stop) : edge;
      const auto count = static_cast<unsigned>(std::max((end - gap) * step, 0));
      if (count != 0 && take(LeafRun{leaf, backward_ ? gap - 1 : gap, step, count}) < count) {
        return true;
      }
      if (end != edge || !enterNextLeaf()) return false;
    }
  }

 private:
  static constexpr unsigned kMostAhead = 6;

  void startAt(Rank rank) {
    path_.seekRank(trunk_, backward_ ? rank - 1 : rank);
    if (backward_) ++path_.indices[0];
  }

  [[nodiscard]] int gapOf(const Bound<typename Layout::Key>& bound) const {
    const Hit hit =
        bound.side == Side::upper
            ? Layout::template search<Side::upper>(path_.leaf(), bound.key, trunk_.countLess)
            : Layout::template search<Side::lower>(path_.leaf(), bound.key, trunk_.countLess);
    return static_cast<int>(hit.index);
  }

  bool enterNextLeaf() {
    if (path_.isAtEdge(0, !backward_)) return false;
    if (backward_) {
      path_.previousLeaf();
      ++path_.indices[0];
    } else {
      path_.skipSubtree(0);
    }
    return true;
  }

  const Trunk& trunk_;
  const bool backward_;
  Path<Layout> path_;
};

}  // namespace nc::btree
