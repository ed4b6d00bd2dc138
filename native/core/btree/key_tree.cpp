#include "core/btree/key_tree.hpp"

#include "core/btree/builder.hpp"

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

void matchLayouts(KeyTree& a, KeyTree& b) {
  if (a.size() == 0) a.admit(b.kind_);
  b.admit(a.kind_);
  a.admit(b.kind_);
}

}  // namespace nc::btree
