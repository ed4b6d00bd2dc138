#include "core/sort/sort.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <numeric>
#include <vector>

#include "../support/cpu_paths.hpp"
#include "../support/random.hpp"
#include "core/sort/quicksort.hpp"

namespace nc::test {
namespace {

constexpr unsigned kPatternCount = 8;

Word patterned(unsigned pattern, std::size_t index, std::size_t size, Random& random) {
  switch (pattern) {
    case 0:
      return random.word();
    case 1:
      return Word{random.below(5)} - 2;
    case 2:
      return (size - index) / 3;
    case 3:
      return std::min(index, size - index);
    case 4:
      return random.word() >> random.below(64);
    case 5:  // the extremes of either width, which the networks also pad with
      return (Word{random.below(2)} << (random.oneIn(2) ? 63 : 31)) - random.below(2);
    case 6:  // clusters that agree in their leading bits
      return Word{random.below(3)} << 62 | random.below(1000);
    default:
      return random.oneIn(100) ? random.word() : 7;
  }
}

template <class T>
std::vector<T> valuesOf(unsigned pattern, std::size_t size, Random& random) {
  std::vector<T> values(size);
  for (std::size_t i = 0; i < size; ++i)
    values[i] = static_cast<T>(patterned(pattern, i, size, random));
  return values;
}

template <class T>
void checkSort(NumberType type, const std::vector<T>& input, unsigned threads) {
  std::vector<T> expected = input;
  std::sort(expected.data(), expected.data() + expected.size());
  for (const CpuPath path : supportedCpuPaths()) {
    std::vector<T> values = input;
    sort({type, values.data(), values.size()}, {path, threads});
    ASSERT_TRUE(values == expected) << nameOf(path) << ", " << input.size() << " values";
  }
}

void checkStableSorts(const std::vector<Word>& input, unsigned threads) {
  std::vector<Word> indices(input.size());
  std::iota(indices.begin(), indices.end(), 0);
  std::vector<Word> expected = indices;
  std::sort(expected.begin(), expected.end(),
            [&](Word a, Word b) { return input[a] != input[b] ? input[a] < input[b] : a < b; });
  for (const CpuPath path : supportedCpuPaths()) {
    std::vector<Word> keys = input;
    std::vector<Word> payloads = indices;
    std::vector<std::uint32_t> order(input.size());
    argsort({NumberType::u64, keys.data(), keys.size()}, order, {path, threads});
    ASSERT_TRUE(std::ranges::equal(order, expected)) << nameOf(path);
    sortPairs(keys, payloads, {path, threads});
    ASSERT_TRUE(payloads == expected) << nameOf(path);
    ASSERT_TRUE(std::ranges::equal(keys, expected, {}, {}, [&](Word i) { return input[i]; }));
  }
}

TEST(Sort, AgreesWithTheStandardAtEverySmallSize) {
  Random random;
  for (std::size_t size = 0; size <= 600; ++size) {
    for (const unsigned pattern : {0U, random.below(kPatternCount)}) {
      checkSort(NumberType::i32, valuesOf<std::int32_t>(pattern, size, random), 1);
      checkSort(NumberType::u64, valuesOf<Word>(pattern, size, random), 1);
    }
    checkStableSorts(valuesOf<Word>(random.below(kPatternCount), size, random), 1);
  }
}

TEST(Sort, AgreesWithTheStandardOnEveryPattern) {
  Random random;
  for (unsigned pattern = 0; pattern < kPatternCount; ++pattern) {
    const std::size_t size = 9000 + random.below(1000);
    checkSort(NumberType::i8, valuesOf<std::int8_t>(pattern, size, random), 1);
    checkSort(NumberType::i16, valuesOf<std::int16_t>(pattern, size, random), 1);
    checkSort(NumberType::u32, valuesOf<std::uint32_t>(pattern, size, random), 1);
    checkSort(NumberType::i64, valuesOf<std::int64_t>(pattern, size, random), 1);
    checkStableSorts(valuesOf<Word>(pattern, size, random), 1);
  }
}

TEST(Sort, GivesTheSameOnSeveralThreads) {
  Random random;
  for (const unsigned pattern : {0U, 6U, 7U}) {
    const std::vector<Word> words = valuesOf<Word>(pattern, 200'000 + random.below(1000), random);
    checkSort(NumberType::u64, words, 3);
    checkStableSorts(words, 2 + random.below(2));
  }
}

TEST(Sort, HalvesTheBoundsOnceSamplesHaveFailed) {
  Random random;
  const SortOptions options;
  for (unsigned pattern = 0; pattern < kPatternCount; ++pattern) {
    std::vector<std::int64_t> values = valuesOf<std::int64_t>(pattern, 3000, random);
    std::vector<std::int64_t> expected = values;
    std::sort(expected.data(), expected.data() + expected.size());
    auto part = sorting::Part<std::int64_t>::whole(values);
    part.sampledSplits = 0;
    sorting::Quicksort<std::int64_t>(options).sort(part);
    EXPECT_TRUE(values == expected);
  }
}

TEST(Sort, ReturnsEarlyOnceCancelled) {
  Random random;
  const std::atomic<bool> cancelled = true;
  for (const unsigned threads : {1U, 2U}) {
    std::vector<Word> keys = valuesOf<Word>(0, 150'000, random);
    std::vector<Word> payloads(keys.size());
    sortWords(keys, {CpuPath::avx512, threads, &cancelled});
    EXPECT_FALSE(std::ranges::is_sorted(keys));
    sortPairs(keys, payloads, {CpuPath::avx512, threads, &cancelled});
    EXPECT_FALSE(std::ranges::is_sorted(keys));
  }
}

TEST(Sort, MakesNoPassOnceCancelled) {
  Random random;
  const std::atomic<bool> cancelled = true;
  const SortOptions options{CpuPath::avx512, 1, &cancelled};
  for (const NumberType type :
       {NumberType::u8, NumberType::i16, NumberType::u64, NumberType::f64}) {
    for (unsigned pattern = 0; pattern < kPatternCount; ++pattern) {
      const std::vector<Word> input = valuesOf<Word>(pattern, 100'000, random);
      std::vector<Word> keys = input;
      const Column column{type, keys.data(), keys.size() * sizeof(Word) / widthOf(type)};
      const std::vector<std::uint32_t> unwritten(column.size, 7);
      std::vector<std::uint32_t> order = unwritten;
      sort(column, options);
      argsort(column, order, options);
      sortPairs(column, {NumberType::u32, order.data(), order.size()}, options);
      EXPECT_TRUE(keys == input && order == unwritten) << "pattern " << pattern;
    }
  }
}

TEST(Sort, GivesUpAPartitionOnceCancelled) {
  const std::atomic<bool> cancelled = true;
  for (const CpuPath path : supportedCpuPaths()) {
    std::vector<std::int64_t> input(40 * sorting::kStretch + 5);
    std::iota(input.rbegin(), input.rend(), 0);
    std::vector<std::int64_t> values = input;
    const std::int64_t pivot = input[input.size() / 2];
    sorting::kernelFor<std::int64_t>(path).partition(values.data(), values.size(), pivot,
                                                     {path, 1, &cancelled});
    const auto moved = std::transform_reduce(values.begin(), values.end(), input.begin(),
                                             std::size_t{0}, std::plus(), std::not_equal_to());
    EXPECT_LE(moved, 2 * sorting::kStretch) << nameOf(path);
  }
}

}  // namespace
}  // namespace nc::test
