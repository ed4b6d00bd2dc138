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
  for (const auto element : from) {
    Key::Spelling spelling;
    // Opaque words have no encoding, but as numbers they are at least safe to read back.
    const Key key(isFixed(kind_) ? kind_ : KeyTag::number, element.key());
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
