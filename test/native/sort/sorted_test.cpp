#include "core/sort/sorted.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <vector>

#include "../support/random.hpp"

namespace nc::test {
namespace {

using Values = std::vector<std::int32_t>;
using enum Combination;

Column columnOf(Values& values) { return {NumberType::i32, values.data(), values.size()}; }

Values draw(Random& random, bool sorted) {
  Values values(random.below(random.oneIn(2) ? 70 : random.oneIn(2) ? 8 : 600));
  for (std::int32_t& value : values) value = static_cast<std::int32_t>(random.below(30)) - 15;
  if (sorted) std::sort(values.begin(), values.end());
  return values;
}

/// Gives exactly the room that is said to do, so that a sanitizer sees any overrun.
Values combined(Combination how, Values left, Values right) {
  Values out(combinedSizeBound(how, left.size(), right.size()));
  const std::size_t size = combineSorted(how, columnOf(left), columnOf(right), columnOf(out));
  EXPECT_LE(size, out.size());
  out.resize(size);
  return out;
}

TEST(Sorted, CombinesAsTheStandardAlgorithmsDo) {
  Random random;
  for (int round = 0; round < 300; ++round) {
    const Values a = draw(random, true);
    const Values b = draw(random, true);
    const auto standard = [&](const auto& algorithm) {
      Values out;
      algorithm(a, b, std::back_inserter(out));
      return out;
    };
    ASSERT_EQ(combined(merge, a, b), standard(std::ranges::merge));
    ASSERT_EQ(combined(setUnion, a, b), standard(std::ranges::set_union));
    ASSERT_EQ(combined(setIntersection, a, b), standard(std::ranges::set_intersection));
    ASSERT_EQ(combined(setDifference, a, b), standard(std::ranges::set_difference));
  }
}

TEST(Sorted, StaysInBoundsOnUnsortedInput) {
  Random random;
  for (int round = 0; round < 300; ++round) {
    Values a = draw(random, false);
    Values b = draw(random, false);
    for (const Combination how : {merge, setUnion, setIntersection, setDifference})
      combined(how, a, b);

    std::vector<std::uint32_t> numbers(b.size());
    searchSorted(columnOf(a), columnOf(b), random.oneIn(2), numbers);
    for (const std::uint32_t position : numbers) ASSERT_LE(position, a.size());
    // As if the runs had changed since they were counted.
    collectRuns(columnOf(a), columnOf(b), numbers);
  }
}

}  // namespace
}  // namespace nc::test
