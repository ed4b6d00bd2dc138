#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "core/keys/key.hpp"

namespace nc {

/// Inverts every bit. No encoded key is a prefix of another, so that reverses their order.
inline void mirror(std::span<std::uint8_t> encoded) {
  for (std::uint8_t& byte : encoded) byte = static_cast<std::uint8_t>(~byte);
}

/// Which way a container's keys go. Whatever descends is stored mirrored, so a tree knows only one
/// order. A mirrored tag has its top bit set, so a reader needs no direction.
class Direction {
 public:
  Direction() = default;

  /// `fields` has a byte for each element of an array key, which is not 0 if that descends.
  Direction(bool descends, Bytes fields)
      : fieldCount_(static_cast<std::uint32_t>(fields.size())), mask_(descends ? -1 : 0) {
    if (fields.empty()) return;
    fields_.reset(new std::uint8_t[fields.size()]);
    std::ranges::copy(fields, fields_.get());
  }

  [[nodiscard]] bool descends() const { return mask_ != 0; }
  [[nodiscard]] bool fieldDescends(std::size_t index) const {
    return index < fieldCount_ && fields_[index] != 0;
  }

  /// The stored form of a fixed key's parts.
  [[nodiscard]] KeyTag apply(KeyTag tag) const {
    return static_cast<KeyTag>(static_cast<std::uint8_t>(static_cast<int>(tag) ^ mask_));
  }
  [[nodiscard]] Word apply(Word word) const {
    return word ^ static_cast<Word>(std::int64_t{mask_});
  }
  [[nodiscard]] Key keyOf(double number) const {
    return {apply(KeyTag::number), apply(numberToWord(number))};
  }

  /// The last step in encoding a key, after its fields.
  void apply(std::span<std::uint8_t> encoded) const {
    if (descends()) mirror(encoded);
  }

 private:
  std::unique_ptr<std::uint8_t[]> fields_;
  std::uint32_t fieldCount_ = 0;
  std::int32_t mask_ = 0;
};

}  // namespace nc
