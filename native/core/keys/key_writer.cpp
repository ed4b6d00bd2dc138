#include "core/keys/key_writer.hpp"

#include <cstddef>

#include "core/keys/unit_codes.hpp"
#include "core/simd/ascii.hpp"

namespace nc {
namespace {

std::uint8_t* writeUnit(std::uint8_t* out, unsigned unit) {
  if (unit < codes::kFirstTwoByteUnit) {
    *out++ = static_cast<std::uint8_t>(unit + 1);
    return out;
  }
  if (unit < codes::kFirstThreeByteUnit) {
    unit += (codes::kTwoByteLead << 8) - codes::kFirstTwoByteUnit;
  } else {
    *out++ = codes::kEscape;
  }
  *out++ = static_cast<std::uint8_t>(unit >> 8);
  *out++ = static_cast<std::uint8_t>(unit);
  return out;
}

}  // namespace

void KeyWriter::fixed(KeyTag tag, Word word) {
  this->tag(tag);
  storeUnaligned(out_.prepare(sizeof word), swapBytes(word));
  out_.commit(sizeof word);
}

void KeyWriter::hugeInteger(bool negative, Bytes magnitude) {
  // A longer magnitude is a larger one, and inverting every byte turns the order round.
  const std::uint8_t invert = negative ? 0xFF : 0;
  tag(negative ? KeyTag::hugeNegative : KeyTag::hugePositive);
  for (const int shift : {24, 16, 8, 0}) {
    out_.push(static_cast<std::uint8_t>((magnitude.size() >> shift) ^ invert));
  }
  for (const std::uint8_t byte : magnitude) out_.push(byte ^ invert);
}

void KeyWriter::string(std::u16string_view units) {
  std::uint8_t* const start = out_.prepare(3 * units.size() + 2);
  std::uint8_t* out = start;
  *out++ = static_cast<std::uint8_t>(KeyTag::string);
  if (ascii::convertAll<ascii::packBlock>(units.data(), units.size(), out)) {
    out += units.size();
  } else {
    for (const char16_t unit : units) out = writeUnit(out, unit);
  }
  *out++ = static_cast<std::uint8_t>(KeyTag::end);
  out_.commit(static_cast<std::size_t>(out - start));
}

void KeyWriter::bytes(Bytes bytes) {
  std::uint8_t* const start = out_.prepare(2 * bytes.size() + 2);
  std::uint8_t* out = start;
  *out++ = static_cast<std::uint8_t>(KeyTag::bytes);
  for (const std::uint8_t byte : bytes) {
    const bool escaped = byte >= codes::kFirstEscapedByte;
    if (escaped) *out++ = codes::kEscape;
    *out++ = escaped ? byte : byte + 1;
  }
  *out++ = static_cast<std::uint8_t>(KeyTag::end);
  out_.commit(static_cast<std::size_t>(out - start));
}

}  // namespace nc
