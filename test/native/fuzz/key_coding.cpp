// Two keys of any shape must come back as they went in, and their bytes must sort as they do.

#include <vector>

#include "core/keys/key_reader.hpp"
#include "core/keys/key_writer.hpp"
#include "input.hpp"

namespace nc::fuzz {
namespace {

/// A key as a flat list of tags and values that sorts as the key does. Doubles hold every value
/// used here exactly, and `kEnd` is below any tag or item.
using Model = std::vector<double>;

constexpr double kEnd = -1;

class Maker {
 public:
  explicit Maker(Input& input) { item(input, 0); }

  Model model;
  Buffer<std::uint8_t> encoded;

 private:
  template <class Item>
  std::vector<Item> sequence(Input& input) {
    std::vector<Item> items(input.below(24));
    const bool narrow = input.below(2) == 0;
    for (Item& item : items) item = narrow ? input.take<std::uint8_t>() : input.take<Item>();
    model.insert(model.end(), items.begin(), items.end());
    model.push_back(kEnd);
    return items;
  }

  void huge(Input& input, bool negative) {
    std::vector<std::uint8_t> magnitude(9 + input.below(4));
    const int sign = negative ? -1 : 1;
    model.push_back(sign * static_cast<double>(magnitude.size()));
    for (std::uint8_t& byte : magnitude)
      model.push_back(sign * (byte = input.take<std::uint8_t>()));
    KeyWriter(encoded).hugeInteger(negative, magnitude);
  }

  void item(Input& input, unsigned depth) {
    KeyWriter writer(encoded);
    const auto tag = static_cast<KeyTag>(1 + input.below(depth < 4 ? 11 : 10));
    model.push_back(static_cast<int>(tag));
    if (tag == KeyTag::number || tag == KeyTag::date) {
      const auto number = input.take<double>();
      model.insert(model.end(), {number == number ? 0.0 : 1.0, number == number ? number : 0});
      writer.fixed(tag, numberToWord(number));
    } else if (tag == KeyTag::int64) {
      const auto value = input.take<std::int64_t>();
      model.push_back(static_cast<std::int32_t>(value >> 32));
      model.push_back(static_cast<std::uint32_t>(value));
      writer.fixed(tag, int64ToWord(value));
    } else if (tag == KeyTag::hugeNegative || tag == KeyTag::hugePositive) {
      huge(input, tag == KeyTag::hugeNegative);
    } else if (tag == KeyTag::string) {
      const std::vector<char16_t> units = sequence<char16_t>(input);
      writer.string({units.data(), units.size()});
    } else if (tag == KeyTag::bytes) {
      writer.bytes(sequence<std::uint8_t>(input));
    } else {
      writer.tag(tag);
      if (tag != KeyTag::array) return;
      for (unsigned count = input.below(4); count > 0; --count) item(input, depth + 1);
      model.push_back(kEnd);
      writer.tag(KeyTag::end);
    }
  }
};

/// Reads a key and writes it again. The coding is one to one, so equal bytes mean an equal key.
void checkRoundTrip(Bytes encoded) {
  Buffer<std::uint8_t> again;
  KeyWriter writer(again);
  for (KeyReader reader(encoded); reader.remaining() != 0;) {
    const KeyTag tag = reader.tag();
    std::vector<char16_t> units(reader.remaining());
    std::vector<std::uint8_t> bytes(reader.remaining());
    if (tag == KeyTag::int64) {
      writer.fixed(tag, int64ToWord(wordToInt64(reader.fixed())));
    } else if (isFixed(tag)) {
      writer.fixed(tag, numberToWord(wordToNumber(reader.fixed())));
    } else if (tag == KeyTag::string) {
      writer.string({units.data(), reader.string(units.data())});
    } else if (tag == KeyTag::bytes) {
      writer.bytes({bytes.data(), reader.bytes(bytes.data())});
    } else if (tag == KeyTag::hugeNegative || tag == KeyTag::hugePositive) {
      const bool negative = tag == KeyTag::hugeNegative;
      writer.hugeInteger(negative, {bytes.data(), reader.hugeInteger(negative, bytes.data())});
    } else {
      writer.tag(tag);
    }
  }
  check(std::ranges::equal(encoded, again.items()), "a key comes back unchanged");
}

}  // namespace

void keyCoding(Input input) {
  const Maker a(input);
  const Maker b(input);
  checkRoundTrip(a.encoded.items());
  checkRoundTrip(b.encoded.items());
  const int expected = static_cast<int>(a.model > b.model) - static_cast<int>(a.model < b.model);
  check(compareBytes(a.encoded.items(), b.encoded.items()) == expected, "bytes sort as keys do");
}

}  // namespace nc::fuzz
