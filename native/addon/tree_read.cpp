// The operations that read one tree.

#include <algorithm>
#include <array>
#include <bit>
#include <ranges>
#include <type_traits>
#include <utility>

#include "addon/tree_container.hpp"
#include "addon/wire.hpp"

namespace nc::addon {
namespace {

using btree::ByteTree;
using btree::KeyTree;
using btree::Rank;
using btree::Side;
using btree::WordTree;

/// Copies up to `limit` elements from `at` into the window, and returns how many.
unsigned copyOut(Context& context, const KeyTree& keys, WordTree::const_iterator& at,
                 unsigned limit) {
  Window& window = operandWindow(context);
  const unsigned width = keys.width();
  const KeyTag kind = keys.kind();
  const bool asCells = kind == KeyTag::number || kind == KeyTree::kOpaque;
  WireWriter wire(context);
  unsigned done = 0;
  while (done < limit) {
    const unsigned count = std::min(limit - done, at.leftInLeaf());
    const Word* words = btree::WordKeys<>::keysOf(at.path().leaf()) + at.path().indices[0];
    if (kind == KeyTag::number) {
      for (unsigned i = 0; i < count; ++i) {
        window.keys[done + i] = std::bit_cast<Word>(wordToNumber(words[i]));
      }
    } else if (asCells) {
      std::copy_n(words, count, &window.keys[done]);
    } else {
      for (unsigned i = 0; i < count; ++i) wire.writeFixed(kind, words[i]);
    }
    std::copy_n(at.path().row(), count * width, &window.rows[std::size_t{done} * width]);
    done += count;
    if (done < limit) at.advanceInLeaf(count);
  }
  context.mailbox.keyForm = static_cast<std::uint32_t>(asCells ? KeyForm::number : KeyForm::wire);
  return done;
}

unsigned copyOut(Context& context, const KeyTree& keys, ByteTree::const_iterator& at,
                 unsigned limit) {
  Window& window = operandWindow(context);
  const unsigned width = keys.width();
  WireWriter wire(context);
  std::size_t bytes = 0;
  unsigned done = 0;
  while (true) {
    const auto key = (*at).key();
    wire.write(key.bytes());
    btree::copyRow(&window.rows[std::size_t{done} * width], at.path().row(), width);
    bytes += key.size;
    if (++done == limit || bytes >= kBatchKeyBytes) break;
    ++at;
  }
  context.mailbox.keyForm = static_cast<std::uint32_t>(KeyForm::wire);
  return done;
}

KeyForm copyKeyOut(Context& context, Window& window, KeyTag kind, Word key) {
  if (kind != KeyTag::number) {
    WireWriter(context).writeFixed(kind, key);
    return KeyForm::wire;
  }
  window.keys[0] = std::bit_cast<Word>(wordToNumber(key));
  return KeyForm::number;
}

KeyForm copyKeyOut(Context& context, Window& /*window*/, KeyTag /*kind*/, btree::ByteKey key) {
  WireWriter(context).write(key.bytes());
  return KeyForm::wire;
}

/// Steps back over as many of `limit` elements as one batch can hold, and returns how many.
unsigned stepBack(const WordTree& tree, WordTree::const_iterator& at, unsigned limit) {
  if (limit == 1) {
    --at;
  } else {
    at = tree.at(at.rank() - limit);
  }
  return limit;
}

unsigned stepBack(const ByteTree& /*tree*/, ByteTree::const_iterator& at, unsigned limit) {
  --at;
  if (limit == 1) return 1;
  std::size_t bytes = (*at).key().size;
  for (unsigned count = 1; count < limit; ++count) {
    bytes += (*--at).key().size;
    if (bytes >= kBatchKeyBytes) {
      ++at;
      return count;
    }
  }
  return limit;
}

/// Fills `window` with up to `count` elements from `at` on, or with `kBackward` those before it.
/// Sets `start`, `count` and `keyForm` to what it holds.
template <class Tree>
NC_ALWAYS_INLINE void fillWindow(Context& context, const KeyTree& keys, const Tree& tree,
                                 typename Tree::const_iterator& at, std::uint32_t flags) {
  const bool backward = (flags & flag::kBackward) != 0;
  const Rank available = backward ? at.rank() : tree.size() - at.rank();
  unsigned count = std::min({Rank{context.mailbox.count}, available, Rank{kWindowSize}});
  if (count != 0 && backward) count = stepBack(tree, at, count);
  context.mailbox.start = at.rank();
  // The next batch is up to twice this one. Its cache misses can overlap the reading of this.
  const int leavesAhead = count > 1 ? static_cast<int>(std::min(count / 28, 5U)) + 1 : 0;
  for (int i = 1; backward && i <= leavesAhead; ++i) at.path().prefetchLeaf(-i);
  context.mailbox.count = count == 0 ? 0 : copyOut(context, keys, at, count);
  for (int i = 1; !backward && i <= leavesAhead; ++i) at.path().prefetchLeaf(i);
}

void fillWindowAtRank(Context& context, const KeyTree& keys, Rank rank, std::uint32_t flags) {
  require(rank <= keys.size());
  keys.visit([&](const auto& tree) {
    auto at = tree.at(rank);
    fillWindow(context, keys, tree, at, flags);
  });
}

/// Is the key there? If so its row, the first among equals, is put in `row`.
Status get(Context& context) {
  TreeContainer& container = operandTree(context);
  const Key operand = operandKey(context);
  if (!container.keys.fits(operand.tag())) return Status::no;
  return container.keys.withKey(operand, [&](const auto& tree, auto key) NC_INLINE_LAMBDA {
    const Word* row = container.multi ? tree.findFirst(key) : tree.find(key);
    if (row == nullptr) return Status::no;
    btree::copyRow(context.mailbox.row.data(), row, tree.width());
    return Status::yes;
  });
}

/// Puts the key's lower bound, or with `kUpper` its upper, in `rank`, and fills a window there.
/// Is the key at that bound?
Status seek(Context& context) {
  KeyTree& keys = operandTree(context).keys;
  const Key operand = operandKey(context);
  const std::uint32_t flags = context.mailbox.flags;
  if (!keys.fits(operand.tag())) {
    const Rank rank = keys.rankOfMisfit(operand.tag());
    context.mailbox.rank = rank;
    fillWindowAtRank(context, keys, rank, flags);
    return Status::no;
  }
  return keys.withKey(operand, [&](const auto& tree, auto key) NC_INLINE_LAMBDA {
    const bool upper = (flags & flag::kUpper) != 0;
    auto at = upper ? tree.template bound<Side::upper>(key) : tree.template bound<Side::lower>(key);
    const bool found = !upper && at.isAt(key);
    context.mailbox.rank = at.rank();
    fillWindow(context, keys, tree, at, flags);
    return answer(found);
  });
}

/// As `seek` for one element, but the window's `start` and `rank` mean nothing. Is there one?
Status neighbour(Context& context) {
  KeyTree& keys = operandTree(context).keys;
  const Key operand = operandKey(context);
  const std::uint32_t flags = context.mailbox.flags;
  context.mailbox.count = 1;
  if (!keys.fits(operand.tag())) {
    fillWindowAtRank(context, keys, keys.rankOfMisfit(operand.tag()), flags);
    return answer(context.mailbox.count != 0);
  }
  return keys.withKey(operand, [&](const auto& tree, auto key) NC_INLINE_LAMBDA {
    const bool before = (flags & flag::kBackward) != 0;
    const auto element = (flags & flag::kUpper) != 0
                             ? tree.template neighbour<Side::upper>(key, before)
                             : tree.template neighbour<Side::lower>(key, before);
    if (!element) return Status::no;
    Window& window = operandWindow(context);
    btree::copyRow(window.rows.data(), element->row().data(), tree.width());
    context.mailbox.keyForm =
        static_cast<std::uint32_t>(copyKeyOut(context, window, keys.kind(), element->key()));
    return Status::yes;
  });
}

/// Fills a window at `rank`.
Status read(Context& context) {
  fillWindowAtRank(context, operandTree(context).keys, context.mailbox.rank, context.mailbox.flags);
  return Status::yes;
}

/// Copies only the rows of `count` elements from `rank` into `window`.
Status readRows(Context& context) {
  const KeyTree& keys = operandTree(context).keys;
  Word* out = operandWindow(context).rows.data();
  const Rank from = context.mailbox.rank;
  unsigned left = context.mailbox.count;
  require(left <= kWindowSize && from <= keys.size() && left <= keys.size() - from);
  keys.visit([&](const auto& tree) {
    for (auto at = tree.at(from); left != 0;) {
      const unsigned count = std::min(left, at.leftInLeaf());
      out = std::copy_n(at.path().row(), count * tree.width(), out);
      left -= count;
      at.advanceInLeaf(count);
    }
  });
  return Status::yes;
}

/// Among the `count` equal keys from `rank`, whose last cells are ascending serials, moves `rank`
/// to the lower bound of the serial in `key`. Is that serial there?
Status seekSerial(Context& context) {
  const KeyTree& keys = operandTree(context).keys;
  const Rank from = context.mailbox.rank;
  const Rank count = context.mailbox.count;
  const double serial = context.mailbox.key;
  require(from <= keys.size() && count <= keys.size() - from && (count == 0 || keys.width() > 0));
  return keys.visit([&](const auto& tree) {
    const auto serialAt = [&](Rank rank) {
      return std::bit_cast<double>((*tree.at(rank)).row().back());
    };
    Rank low = from;
    for (Rank high = from + count; low < high;) {
      const Rank middle = low + (high - low) / 2;
      if (serialAt(middle) < serial) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    context.mailbox.rank = low;
    return answer(low < from + count && serialAt(low) == serial);
  });
}

/// Follows `count` steps of the probe's path and copies out that node's keys, setting `count`.
/// Is it a leaf? If so its rows are copied too, and `rank` is that of its first element.
Status probe(Context& context) {
  using Layout = btree::WordKeys<>;
  using Nodes = btree::Nodes<Layout>;
  Probe& out = context.mailbox.probe;
  const btree::Node* node = opaqueOperandTree(context).trunk().root;
  const std::uint32_t depth = context.mailbox.count;
  require(node != nullptr && depth <= node->level);
  const bool toLeaf = depth == node->level;
  Rank rank = 0;
  for (const std::uint32_t index : std::span(out.path).first(depth)) {
    require(index <= node->count);
    const btree::Node* child = Nodes::children(node)[index].node;
    if (toLeaf && child->isLeaf()) Layout::prefetchNode(child);
    if (toLeaf) rank += Nodes::sizeBefore(node, index);
    node = child;
  }
  std::copy_n(Layout::keysOf(node), node->count, out.keys.data());
  if (toLeaf) std::copy_n(Nodes::row(node, 0), node->count * node->width, out.rows.data());
  context.mailbox.count = node->count;
  context.mailbox.rank = rank;
  return answer(toLeaf);
}

constexpr std::array kOperations{
    Operation{"treeGet", get},
    Operation{"treeSeek", seek},
    Operation{"treeRead", read},
    Operation{"treeSeekSerial", seekSerial},
    Operation{"treeReadRows", readRows},
    Operation{"treeProbe", probe},
    Operation{"treeNeighbour", neighbour},
};

}  // namespace

std::span<const Operation> treeReadOperations() { return kOperations; }

}  // namespace nc::addon
