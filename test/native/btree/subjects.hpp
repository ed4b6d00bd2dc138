#pragma once

// The layouts under test, each with keys that suit it. The tiny ones make trees deep.

#include <gtest/gtest.h>

#include <string>

#include "../support/random.hpp"
#include "core/btree/byte_keys.hpp"
#include "core/btree/word_keys.hpp"

namespace nc::test {

template <class TreeLayout>
struct WordSubject {
  using Layout = TreeLayout;
  using Model = Word;

  static Word toKey(Word model) { return model; }
  static Word toModel(Word key) { return key; }

  /// One of about `universe` keys, the two extremes among them.
  static Word pick(Random& random, unsigned universe) {
    const Word number = random.below(universe);
    return number == 1 ? UINT64_MAX : number * (UINT64_MAX / universe);
  }
};

template <class TreeLayout>
struct ByteSubject {
  using Layout = TreeLayout;
  using Model = std::string;

  static btree::ByteKey toKey(const std::string& model) {
    return Bytes(reinterpret_cast<const std::uint8_t*>(model.data()), model.size());
  }
  static std::string toModel(btree::ByteKey key) {
    return {reinterpret_cast<const char*>(key.data), key.size};
  }

  /// Short and overflowing keys, with shared prefixes, equal heads, zeros and 0xFF.
  static std::string pick(Random& random, unsigned universe) {
    constexpr std::array<std::size_t, 8> kPrefixSizes{0, 0, 3, 9, 40, 249, 252, 300};
    constexpr std::array<char, 4> kLetters{'\0', 'a', 'b', '\xFF'};
    unsigned number = random.below(universe);
    std::string key(kPrefixSizes[number % 8], number % 8 == 3 ? '\xFF' : 'p');
    for (number /= 8; number != 0; number /= 4) {
      key.append(number % 7 == 0 ? 9 : 1, kLetters[number % 4]);
    }
    return key;
  }
};

using Subjects = testing::Types<WordSubject<btree::WordKeys<>>, WordSubject<btree::WordKeys<6>>,
                                ByteSubject<btree::ByteKeys<>>, ByteSubject<btree::ByteKeys<5, 6>>>;

}  // namespace nc::test
