#pragma once

// How the items of a string or of bytes are coded. No code starts with 0, which ends the
// sequence, or with 0xFF, which bounds a prefix.

#include <cstdint>

namespace nc::codes {

// A UTF-16 unit takes one byte (the unit plus one), two, or three (a lead, then the unit).
inline constexpr unsigned kFirstTwoByteUnit = 0x7F;
inline constexpr unsigned kFirstThreeByteUnit = kFirstTwoByteUnit + 0x7E00;
inline constexpr unsigned kTwoByteLead = 0x80;

// A byte takes one byte (itself plus one) or two (a lead, then itself).
inline constexpr unsigned kFirstEscapedByte = 0xFD;

inline constexpr std::uint8_t kEscape = 0xFE;

}  // namespace nc::codes
