#include "core/iterator/zip.hpp"

#include <algorithm>
#include <forward_list>
#include <list>
#include <memory>
#include <string>
#include <utility>

#include "../support/random.hpp"
#include "laws.hpp"

namespace nc::test {
namespace {

constexpr auto kProduct = [](const auto& pair) { return std::get<0>(pair) * std::get<1>(pair); };
constexpr auto kKey = [](const auto& pair) { return std::get<0>(pair); };

TEST(Zip, EndsWithTheShortestSource) {
  for (int left = 0; left < 4; ++left) {
    for (int right = 0; right < 4; ++right) {
      Ints a = countTo(left);
      Ints b = countTo(right);
      Ints squares;
      for (const int i : countTo(std::min(left, right))) squares.push_back(i * i);
      const std::list<int> list(b.begin(), b.end());
      const std::forward_list<int> chain(b.begin(), b.end());
      EXPECT_TRUE(walksAs(zip(a, b), squares, kProduct));
      EXPECT_TRUE(walksAs(zip(a, list), squares, kProduct));
      EXPECT_TRUE(walksAs(zip(a, chain), squares, kProduct));
    }
  }
}

TEST(Zip, TakesAnEndlessSource) {
  const Ints values{5, 6, 7};
  EXPECT_EQ(collect(zip(std::views::iota(1), values), kProduct), (Ints{5, 12, 21}));
}

TEST(Zip, WorksWithTheStandardViews) {
  const Ints a{1, -1, 2, -2, 3, -3, 4, -4};
  const Ints b{5, 5, 6, 6};
  const auto bothPositive = [](auto pair) {
    return std::get<0>(pair) > 0 && std::get<1>(pair) > 0;
  };
  int sum = 0;
  for (const auto [x, y] : zip(a, b) | std::views::filter(bothPositive)) sum += x * y;
  EXPECT_EQ(sum, 17);
  EXPECT_EQ(collect(zip(a, b) | std::views::reverse, kProduct), (Ints{-12, 12, -5, 5}));
}

/// Keys with many ties, beside strings that are too long to survive a stray move.
class ZipSort : public testing::Test {
 protected:
  ZipSort() {
    Random random;
    for (int i = 0; i < 300; ++i) {
      keys.push_back(static_cast<int>(random.below(20)));
      names.push_back(std::string(30, 'x') + std::to_string(1999 - i));
    }
    original = keys;
  }

  /// The rows ascend by key, and then by name or else by their old order. Names began descending.
  void expectSorted(bool byName) const {
    std::size_t row = 0;
    for (int key = 0; key < 20; ++key) {
      for (int n = 0; n < 300; ++n) {
        const int i = byName ? 299 - n : n;
        if (original[i] != key) continue;
        ASSERT_EQ(keys[row], key);
        ASSERT_EQ(names[row++], std::string(30, 'x') + std::to_string(1999 - i));
      }
    }
  }

  Ints original;
  Ints keys;
  std::vector<std::string> names;
};

TEST_F(ZipSort, Sort) {
  const auto rows = zip(keys, names);
  std::sort(rows.begin(), rows.end());
  expectSorted(true);
}

TEST_F(ZipSort, RangesSort) {
  std::ranges::sort(zip(keys, names));
  expectSorted(true);
}

TEST_F(ZipSort, StableSort) {
  const auto rows = zip(keys, names);
  std::stable_sort(rows.begin(), rows.end(),
                   [](const auto& a, const auto& b) { return kKey(a) < kKey(b); });
  expectSorted(false);
}

TEST(Zip, ReadingCopies) {
  std::vector<std::string> names{"first", "second"};
  Ints numbers{1, 2};
  const auto rows = zip(names, numbers);
  const std::tuple<std::string, int> copy = rows[0];
  rows[1] = rows[0];
  EXPECT_EQ(std::get<0>(copy), "first");
  EXPECT_EQ(names, (std::vector<std::string>{"first", "first"}));
  EXPECT_EQ(numbers, (Ints{1, 1}));
}

TEST(Zip, MovesAndSwapsWhatCannotBeCopied) {
  std::vector<std::unique_ptr<int>> owners;
  for (const int i : countTo(3)) owners.push_back(std::make_unique<int>(i));
  Ints numbers{10, 20, 30};
  const auto rows = zip(zip(owners, numbers));
  std::ranges::reverse(rows);
  std::iter_value_t<decltype(rows.begin())> taken = std::ranges::iter_move(rows.begin());
  EXPECT_EQ(owners[0], nullptr);
  rows[0] = std::ranges::iter_move(rows.begin() + 1);
  rows[1] = std::move(taken);
  EXPECT_EQ(collect(owners, [](const auto& owner) { return *owner; }), (Ints{2, 3, 1}));
  EXPECT_EQ(numbers, (Ints{20, 30, 10}));
}

}  // namespace
}  // namespace nc::test
