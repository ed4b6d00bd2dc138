#pragma once

#include <cstdint>
#include <string_view>

#include "core/assert.hpp"
#include "core/keys/key.hpp"
#include "core/memory/buffer.hpp"

namespace nc {

/// Appends encoded keys to a buffer. An array is `tag(array)`, its elements, then `tag(end)`.
class KeyWriter {
 public:
  explicit KeyWriter(Buffer<std::uint8_t>& out) : out_(out) {}

  void tag(KeyTag tag) { out_.push(static_cast<std::uint8_t>(tag)); }
  void fixed(KeyTag tag, Word word);
  /// `magnitude` is big-endian, with no leading zero, and too large for `int64`.
  void hugeInteger(bool negative, Bytes magnitude);
  void string(std::u16string_view units);
  void bytes(Bytes bytes);

  /// Turns the string, bytes or array just written into a bound above all that start with it.
  void closeAsPrefixEnd() {
    NC_ASSERT(out_.size() != 0 && out_.items().back() == static_cast<std::uint8_t>(KeyTag::end));
    out_.data()[out_.size() - 1] = kAboveEveryCode;
  }

 private:
  static constexpr std::uint8_t kAboveEveryCode = 0xFF;

  Buffer<std::uint8_t>& out_;
};

}  // namespace nc
