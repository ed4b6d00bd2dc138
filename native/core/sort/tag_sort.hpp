#pragma once

// The stable sorts sort *tags*: words that hold the leading bits of a key above its index. Tags are
// distinct, so the unstable vector sort orders them stably. Where keys agree in those bits but not
// in all, their tags are made again from the next bits and sorted among themselves.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <span>

#include "core/sort/sort.hpp"

namespace nc::sorting {

/// Keys that lie `stride` bytes apart.
struct Keys {
  const std::byte* first;
  std::size_t stride;
  NumberType type;
};

/// How the tags of `size` keys hold their indices.
class TagIndex {
 public:
  explicit TagIndex(std::size_t size)
      : bits(static_cast<unsigned>(std::bit_width(size - 1))), last_(size - 1) {}

  /// In range even if another thread wrote over the tag.
  [[nodiscard]] std::size_t of(Word tag) const {
    return std::min<std::size_t>(tag & ((Word{1} << bits) - 1), last_);
  }

  const unsigned bits;

 private:
  const std::size_t last_;
};

/// What one pass over the keys' ranks finds.
struct Survey {
  Word least = ~Word{0};
  Word greatest = 0;
  Word varyingBits = 0;
  bool ascends = true;
};

/// `keys` is not empty.
Survey survey(Column keys, const SortOptions& options);

/// Fills `tags` with one for each of the surveyed keys, in the keys' order.
void sortTags(Keys keys, const Survey& surveyed, std::span<Word> tags, const SortOptions& options);

}  // namespace nc::sorting
