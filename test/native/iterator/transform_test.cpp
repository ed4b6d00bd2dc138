#include "core/iterator/transform.hpp"

#include <algorithm>
#include <forward_list>
#include <list>
#include <string>
#include <tuple>
#include <utility>

#include "../support/random.hpp"
#include "core/iterator/zip.hpp"
#include "laws.hpp"

namespace nc::test {
namespace {

/// Its functions capture, so they can be neither assigned nor default-constructed.
template <class Range>
auto shifted(Range&& source, int by) {
  return nc::transform(
      std::forward<Range>(source), [by](int element) { return element + by; },
      [by](int value, int /*old*/) { return value - by; });
}

struct Row {
  int id;
  std::string name;

  bool operator==(const Row&) const = default;
};

auto namesOf(std::vector<Row>& rows) {
  return nc::transform(rows, &Row::name, [](std::string name, const Row& old) {
    return Row{old.id, std::move(name)};
  });
}

TEST(Transform, WalksAsItsSource) {
  for (int size = 0; size < 4; ++size) {
    const Ints numbers = countTo(size);
    Ints expected;
    for (const int n : numbers) expected.push_back(n + 10);
    const std::list<int> list(numbers.begin(), numbers.end());
    const std::forward_list<int> chain(numbers.begin(), numbers.end());
    EXPECT_TRUE(walksAs(shifted(numbers, 10), expected));
    EXPECT_TRUE(walksAs(shifted(list, 10), expected));
    EXPECT_TRUE(walksAs(shifted(chain, 10), expected));
  }
  EXPECT_EQ(collect(shifted(std::views::iota(1), 10), ToInt{}, 2), (Ints{11, 12}));
}

TEST(Transform, StoresWhatWriteMakesOfTheValueAndTheOldElement) {
  std::vector<Row> rows{{1, "a"}, {2, "b"}, {3, "c"}};
  const auto names = namesOf(rows);
  names[0] = std::string("z");
  names[1] = names[0];
  EXPECT_EQ(rows, (std::vector<Row>{{1, "z"}, {2, "z"}, {3, "c"}}));
  std::ranges::iter_swap(names.begin(), names.begin() + 2);
  std::iter_swap(names.begin(), names.begin() + 1);
  std::iter_swap(names.begin(), names.begin());
  EXPECT_EQ(rows, (std::vector<Row>{{1, "z"}, {2, "c"}, {3, "z"}}));
  EXPECT_EQ(std::ranges::count(names, std::string("z")), 2);
  EXPECT_TRUE(names[1] == "c" && "b" < names[1] && names[1] < names[0]);
}

TEST(Transform, GivesAProxyThatOutlivesItsIterator) {
  Ints numbers{1, 2};
  const auto last = *std::make_reverse_iterator(shifted(numbers, 10).end());
  last = 17;
  EXPECT_EQ(numbers, (Ints{1, 7}));
  EXPECT_TRUE(last == 17L && last < 17.5);
}

TEST(Transform, RearrangesAsAVectorOfItsValuesWould) {
  Random random;
  const auto check = [&random](const auto& rearrange) {
    std::vector<Row> rows;
    std::vector<std::string> expected;
    for (const int id : countTo(200)) {
      // Too long to survive a stray move.
      expected.push_back(std::string(30, 'x') + std::to_string(random.below(50)));
      rows.push_back({id, expected.back()});
    }
    rearrange(expected);
    rearrange(namesOf(rows));
    for (const int id : countTo(200)) ASSERT_EQ(rows[id - 1], (Row{id, expected[id - 1]}));
  };
  check([](auto&& range) { std::ranges::sort(range); });
  check([](auto&& range) { std::ranges::stable_sort(range, std::ranges::greater()); });
  check([](auto&& range) { std::sort(range.begin(), range.end()); });
  check([](auto&& range) { std::ranges::reverse(range); });
  check([](auto&& range) { std::rotate(range.begin(), range.begin() + 1, range.end()); });
  check([](auto&& range) {
    std::ranges::partition(range, [](const std::string& name) { return name.back() < '5'; });
  });
}

TEST(Transform, SortsValuesThatHaveOnlyLessThan) {
  struct Rank {
    int n;
    bool operator<(const Rank& other) const { return n > other.n; }
  };
  Ints numbers{2, 3, 1};
  const auto ranks = nc::transform(
      numbers, [](int n) { return Rank{n}; }, [](Rank rank, int /*old*/) { return rank.n; });
  std::sort(ranks.begin(), ranks.end());
  EXPECT_EQ(numbers, (Ints{3, 2, 1}));
}

TEST(Transform, SortsInsideAndOutsideAZip) {
  Ints a{3, 1, 2};
  Ints b{1, 2, 3};
  std::ranges::sort(zip(shifted(a, 10), b));
  EXPECT_EQ(std::pair(a, b), std::pair(Ints{1, 2, 3}, Ints{2, 3, 1}));
  std::ranges::sort(nc::transform(
      zip(a, b), [](const auto& pair) { return 10 * std::get<1>(pair) + std::get<0>(pair); },
      [](int digits, const auto& /*old*/) { return std::tuple(digits % 10, digits / 10); }));
  EXPECT_EQ(std::pair(a, b), std::pair(Ints{3, 1, 2}, Ints{1, 2, 3}));
}

}  // namespace
}  // namespace nc::test
