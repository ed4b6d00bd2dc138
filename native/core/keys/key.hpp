#pragma once

// A key is encoded as bytes that sort as the key does: a tag, then what its kind needs. No
// encoded key is a prefix of another. docs/design.md has the whole coding.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "core/assert.hpp"
#include "core/keys/bytes.hpp"
#include "core/word.hpp"

namespace nc {

inline constexpr std::size_t kMaxKeyBytes = std::size_t{1} << 20;
inline constexpr unsigned kMaxKeyDepth = 32;

/// In sort order. `end` closes a string, bytes or an array, so that a prefix sorts first.
enum class KeyTag : std::uint8_t {
  end,
  null,
  no,
  yes,
  number,
  hugeNegative,  // a bigint below -2^63
  int64,
  hugePositive,
  date,
  string,
  bytes,
  array,
};

/// The tag of a key that descends has every bit inverted: see direction.hpp.
constexpr KeyTag mirrored(KeyTag tag) {
  return static_cast<KeyTag>(static_cast<std::uint8_t>(~static_cast<unsigned>(tag)));
}
constexpr bool isMirrored(KeyTag tag) { return static_cast<unsigned>(tag) >= 0x80; }
constexpr KeyTag upright(KeyTag tag) { return isMirrored(tag) ? mirrored(tag) : tag; }

/// What turns the word of a fixed key with this tag upright, by exclusive or.
constexpr Word uprightMask(KeyTag tag) { return isMirrored(tag) ? ~Word{0} : 0; }

/// Whether a key of this kind is one word after its tag.
constexpr bool isFixed(KeyTag tag) {
  tag = upright(tag);
  return tag == KeyTag::number || tag == KeyTag::int64 || tag == KeyTag::date;
}

inline constexpr Word kSignBit = Word{1} << 63;
inline constexpr Word kCanonicalNan = 0x7FF8000000000000;

/// A word that sorts as the number does, with -0 as 0 and every NaN as one, after infinity.
inline Word numberToWord(double number) {
  const Word bits = number == number ? std::bit_cast<Word>(number + 0.0) : kCanonicalNan;
  return bits ^ ((0 - (bits >> 63)) | kSignBit);
}

inline double wordToNumber(Word word) {
  return std::bit_cast<double>(word ^ (((word >> 63) - 1) | kSignBit));
}

inline Word int64ToWord(std::int64_t value) { return static_cast<Word>(value) ^ kSignBit; }
inline std::int64_t wordToInt64(Word word) { return static_cast<std::int64_t>(word ^ kSignBit); }

/// A view of one encoded key. A fixed key needs no bytes behind it.
class Key {
 public:
  using Spelling = std::array<std::uint8_t, 1 + sizeof(Word)>;

  Key(KeyTag fixedTag, Word word) : word_(word), tag_(fixedTag) { NC_ASSERT(isFixed(fixedTag)); }

  /// `encoded` is a whole key, or the bound of a prefix.
  explicit Key(Bytes encoded) : bytes_(encoded), tag_(static_cast<KeyTag>(encoded[0])) {
    NC_ASSERT(!isFixed(tag_) || encoded.size() == sizeof(Spelling));
    if (isFixed(tag_)) word_ = headOf(encoded.data() + 1, sizeof(Word));
  }

  static Key ofNumber(double number) { return {KeyTag::number, numberToWord(number)}; }

  [[nodiscard]] KeyTag tag() const { return tag_; }
  [[nodiscard]] Word word() const {
    NC_ASSERT(isFixed(tag_));
    return word_;
  }

  /// The encoded bytes, written into `spelling` if the key has none.
  Bytes bytes(Spelling& spelling) const {
    if (!bytes_.empty()) return bytes_;
    spelling[0] = static_cast<std::uint8_t>(tag_);
    storeUnaligned(&spelling[1], swapBytes(word_));
    return spelling;
  }

 private:
  Bytes bytes_;
  Word word_ = 0;
  KeyTag tag_;
};

}  // namespace nc
