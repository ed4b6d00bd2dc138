#include "addon/window_writer.hpp"

#include "addon/wire.hpp"
#include "core/keys/key_reader.hpp"
#include "core/simd/ascii.hpp"

namespace nc::addon {

Bytes WindowWriter::keyAt(unsigned index) const {
  return {bytes_ + (index == 0 ? 0 : ends_[index - 1]), bytes_ + ends_[index]};
}

KeyForm WindowWriter::finishFixed(KeyTag kind) {
  WireWriter wire(context_);
  for (Word& key : std::span(window.keys).first(size_)) {
    wire.writeFixed(kind, key);
    key = kCanonicalNan;
  }
  return KeyForm::wire;
}

/// The text is the encoded keys themselves, each byte less one. Their tags and ends lie unused
/// between the strings.
bool WindowWriter::finishAscii() {
  if (!ascii::unpackInPlace(bytes_, byteCount_)) return false;
  std::uint32_t start = 0;
  for (unsigned i = 0; i < size_; start = ends_[i++]) {
    window.keys[i] = cell::ofText(start + 1, ends_[i] - start - 2);
  }
  context_.text.outputSize = byteCount_;
  context_.text.outputIsAscii = true;
  return true;
}

KeyForm WindowWriter::finishBytes() {
  constexpr auto kString = static_cast<std::uint8_t>(KeyTag::string);
  // If one key descends they all do, and then strings can still cross as one.
  if (isMirrored(static_cast<KeyTag>(bytes_[0]))) mirror({bytes_, byteCount_});
  bool allStrings = bytes_[0] == kString;
  for (unsigned i = 1; i < size_; ++i) allStrings &= bytes_[ends_[i - 1]] == kString;
  if (!allStrings) {
    WireWriter wire(context_);
    for (unsigned i = 0; i < size_; ++i) {
      wire.write(keyAt(i));
      window.keys[i] = kCanonicalNan;
    }
    return KeyForm::wire;
  }
  if (finishAscii()) return KeyForm::string;

  Text& text = context_.text;
  text.units[0] = 0;
  text.outputSize = 1;
  for (unsigned i = 0; i < size_; ++i) {
    const std::size_t length = KeyReader(keyAt(i).subspan(1)).string(&text.units[text.outputSize]);
    window.keys[i] = cell::ofText(text.outputSize, length);
    text.outputSize += length;
  }
  return KeyForm::string;
}

}  // namespace nc::addon
