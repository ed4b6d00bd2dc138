#include "core/keys/key_reader.hpp"

#include "core/assert.hpp"
#include "core/keys/unit_codes.hpp"
#include "core/simd/ascii.hpp"

namespace nc {

Word KeyReader::fixed() {
  NC_ASSERT(remaining() >= sizeof(Word));
  const Word word = headOf(at_, sizeof(Word));
  at_ += sizeof word;
  return mask_ != 0 ? ~word : word;
}

std::size_t KeyReader::hugeInteger(bool negative, std::uint8_t* out) {
  const auto invert = static_cast<std::uint8_t>(mask_ ^ (negative ? 0xFF : 0));
  std::size_t size = 0;
  for (int i = 0; i < 4; ++i) size = size << 8 | static_cast<std::uint8_t>(*at_++ ^ invert);
  NC_ASSERT(at_ <= end_ && size <= remaining());
  for (std::size_t i = 0; i < size; ++i) out[i] = *at_++ ^ invert;
  return size;
}

std::size_t KeyReader::string(char16_t* out) {
  NC_ASSERT(at_ < end_);
  // Most strings are the whole key, and ASCII up to its last byte.
  const std::size_t rest = remaining() - 1;
  if (mask_ == 0 && ascii::convertAll<ascii::unpackBlock>(at_, rest, out)) {
    at_ = end_;
    return rest;
  }
  const std::uint8_t* in = at_;
  std::size_t count = 0;
  const auto next = [&in, mask = unsigned{mask_}] { return *in++ ^ mask; };
  for (unsigned lead = next(); lead != 0; lead = next()) {
    unsigned unit = lead - 1;
    if (lead == codes::kEscape) {
      unit = next() << 8;
      unit |= next();
    } else if (lead >= codes::kTwoByteLead) {
      unit = ((lead - codes::kTwoByteLead) << 8 | next()) + codes::kFirstTwoByteUnit;
    }
    out[count++] = static_cast<char16_t>(unit);
  }
  NC_ASSERT(in <= end_);
  at_ = in;
  return count;
}

std::size_t KeyReader::bytes(std::uint8_t* out) {
  const std::uint8_t* in = at_;
  std::size_t count = 0;
  const auto next = [&in, mask = unsigned{mask_}] { return *in++ ^ mask; };
  for (unsigned lead = next(); lead != 0; lead = next()) {
    out[count++] = static_cast<std::uint8_t>(lead == codes::kEscape ? next() : lead - 1);
  }
  NC_ASSERT(in <= end_);
  at_ = in;
  return count;
}

}  // namespace nc
