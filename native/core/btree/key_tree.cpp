#include "core/btree/key_tree.hpp"

#include "core/btree/builder.hpp"
#include "core/keys/direction.hpp"

namespace nc::btree {

void KeyTree::changeLayout(KeyTag tag) {
  const WordTree& from = *words();
  if (from.empty() && isFixed(tag)) {
    kind_ = tag;
    return;
  }
  Builder<ByteKeys<>> builder(from.trunk());
  Rank rank = 0;
  for (const auto element : from) {
    Key::Spelling spelling;
    // Opaque words are in no order, and a node finds its keys' common prefix from its first and
    // last. So their ranks stand in for them.
    const Key key = kind_ == kOpaque ? Key::ofNumber(rank++) : Key(kind_, element.key());
    builder.append(key.bytes(spelling), element.row().data());
  }
  *this = KeyTree(builder.finish());
}

KeyTree KeyTree::reversed() const {
  if (const WordTree* tree = words()) {
    // Opaque words are cells, which stay as they are.
    const bool isOpaque = kind_ == kOpaque;
    Builder<WordKeys<>> builder(tree->trunk());
    for (auto at = tree->end(); at.rank() != 0;) {
      const auto element = *--at;
      builder.append(isOpaque ? element.key() : ~element.key(), element.row().data());
    }
    return {builder.finish(), isOpaque ? kind_ : mirrored(kind_)};
  }
  Builder<ByteKeys<>> builder(bytes()->trunk());
  Buffer<std::uint8_t> copy;
  for (auto at = bytes()->end(); at.rank() != 0;) {
    const auto element = *--at;
    const ByteKeyCopy stored = element.key();
    const Bytes key = ByteKey(stored).bytes();
    const std::span turned(copy.prepare(key.size()), key.size());
    std::ranges::copy(key, turned.begin());
    mirror(turned);
    builder.append(ByteKey(Bytes(turned)), element.row().data());
  }
  return KeyTree(builder.finish());
}

void matchLayouts(KeyTree& a, KeyTree& b) {
  if (a.size() == 0) a.admit(b.kind_);
  b.admit(a.kind_);
  a.admit(b.kind_);
}

}  // namespace nc::btree
