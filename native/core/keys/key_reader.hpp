#pragma once

#include <cstddef>
#include <cstdint>

#include "core/assert.hpp"
#include "core/keys/key.hpp"

namespace nc {

/// Takes apart one key that `KeyWriter` made: read a tag, then call the method for its kind.
/// Those that fill `out` need room there for `remaining()` items, and return how many they wrote.
/// Whatever is mirrored comes out upright.
class KeyReader {
 public:
  explicit KeyReader(Bytes encoded) : at_(encoded.data()), end_(at_ + encoded.size()) {}

  [[nodiscard]] std::size_t remaining() const { return static_cast<std::size_t>(end_ - at_); }

  KeyTag tag() {
    NC_ASSERT(at_ < end_);
    const auto stored = static_cast<KeyTag>(*at_++);
    mask_ = static_cast<std::uint8_t>(uprightMask(stored));
    return upright(stored);
  }
  Word fixed();
  std::size_t hugeInteger(bool negative, std::uint8_t* out);
  std::size_t string(char16_t* out);
  std::size_t bytes(std::uint8_t* out);

 private:
  const std::uint8_t* at_;
  const std::uint8_t* end_;
  std::uint8_t mask_ = 0;  // what turns the bytes after the last tag upright
};

}  // namespace nc
