// Times the sorts on each CPU path beside Highway's vqsort, in nanoseconds an element.
// Usage: sort_bench [elements]

#include <hwy/contrib/sort/vqsort.h>
#include <hwy/targets.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <random>
#include <string>
#include <vector>

#include "core/sort/sort.hpp"

namespace {

using nc::CpuPath;
using nc::NumberType;

/// The best of several runs, each on a fresh copy of `input`. Exits if one leaves it unsorted.
template <class T, class Sort>
double nanosecondsEach(const std::vector<T>& input, const Sort& sort) {
  std::vector<T> values;
  double best = std::numeric_limits<double>::infinity();
  for (int run = 0; run < 5; ++run) {
    values = input;
    const auto start = std::chrono::steady_clock::now();
    sort(values);
    const std::chrono::duration<double, std::nano> taken = std::chrono::steady_clock::now() - start;
    best = std::min(best, taken.count() / static_cast<double>(input.size()));
    if (!std::ranges::is_sorted(values)) std::exit(EXIT_FAILURE);
  }
  return best;
}

template <class T>
void compare(const char* name, NumberType type, const std::vector<T>& input, CpuPath path) {
  const auto column = [&](std::vector<T>& values) {
    return nc::Column{type, values.data(), values.size()};
  };
  std::vector<T> payloads(input.size());
  const hwy::Sorter vqsort;
  const double theirs = nanosecondsEach(input, [&](std::vector<T>& values) {
    vqsort(values.data(), values.size(), hwy::SortAscending());
  });
  const double ours =
      nanosecondsEach(input, [&](auto& values) { nc::sort(column(values), {path}); });
  const double onTwo =
      nanosecondsEach(input, [&](auto& values) { nc::sort(column(values), {path, 2}); });
  const double pairs = nanosecondsEach(
      input, [&](auto& values) { nc::sortPairs(column(values), column(payloads), {path}); });
  std::printf("%-20s %8.2f %8.2f %7.2fx %12.2f %10.2f\n", name, theirs, ours, theirs / ours, onTwo,
              pairs);
}

template <class T, class Draw>
std::vector<T> generate(std::size_t size, Draw draw) {
  std::mt19937_64 engine(size);
  std::vector<T> values(size);
  for (T& value : values) value = static_cast<T>(draw(engine));
  return values;
}

/// Holds Highway to the instructions of `path`. Its better targets have the lower bits.
void limitHighway(CpuPath path) {
  hwy::DisableTargets(path == CpuPath::avx2     ? HWY_AVX2 - 1
                      : path == CpuPath::scalar ? HWY_EMU128 - 1
                                                : 0);
}

}  // namespace

int main(int argc, char** argv) {
  const std::size_t size = argc > 1 ? std::strtoull(argv[1], nullptr, 10) : 10'000'000;
  const auto bits = [](std::mt19937_64& engine) { return engine(); };
  const auto doubles = generate<double>(size, std::uniform_real_distribution<double>(-1, 1));
  const auto fewDistinct = generate<double>(size, std::uniform_int_distribution<int>(0, 15));
  const auto words = generate<std::uint64_t>(size, bits);
  const auto integers = generate<std::int32_t>(size, bits);

  for (const CpuPath path : {CpuPath::avx512, CpuPath::avx2, CpuPath::neon, CpuPath::scalar}) {
    if (!nc::isSupported(path)) continue;
    limitHighway(path);
    std::printf("\n%-20s %8s %8s %8s %12s %10s\n", std::string(nc::nameOf(path)).c_str(), "vqsort",
                "sort", "ratio", "two threads", "sortPairs");
    compare("double", NumberType::f64, doubles, path);
    compare("double, 16 distinct", NumberType::f64, fewDistinct, path);
    compare("uint64", NumberType::u64, words, path);
    compare("int32", NumberType::i32, integers, path);
  }
}
