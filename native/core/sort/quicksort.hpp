#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstring>
#include <limits>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "core/assert.hpp"
#include "core/sort/kernel.hpp"
#include "core/sort/sort.hpp"
#include "core/sort/stretches.hpp"

namespace nc::sorting {

/// A stretch of the array that holds the right values, in any order.
template <class T>
struct Part {
  T* values;
  std::size_t size;
  /// No value is outside these, inclusive. When they meet, the part is sorted.
  T low;
  T high;
  /// How many more splits may take their pivot from a sample. Later ones halve the bounds, so no
  /// input can go deeper than this and a level for each bit of `T`.
  unsigned sampledSplits;

  static Part whole(std::span<T> all) {
    return {all.data(), all.size(), std::numeric_limits<T>::min(), std::numeric_limits<T>::max(),
            2 * static_cast<unsigned>(std::bit_width(all.size()))};
  }

  /// The two sides, once the `lesser` values below `pivot` are in front.
  [[nodiscard]] std::pair<Part, Part> split(T pivot, std::size_t lesser) const {
    // Both sides get narrower bounds, which is why the sort ends.
    NC_ASSERT(low < pivot && pivot <= high && lesser <= size);
    const unsigned splits = sampledSplits == 0 ? 0 : sampledSplits - 1;
    return {{values, lesser, low, pivot - 1, splits},
            {values + lesser, size - lesser, pivot, high, splits}};
  }
};

/// Sorts signed integers in place on one thread. It never scans for a value that it expects to
/// find, so another thread's writes can spoil only the order.
template <class T>
class Quicksort {
 public:
  explicit Quicksort(const SortOptions& options)
      : kernel_(kernelFor<T>(options.path)), options_(options) {}

  void sort(Part<T> part) const {
    while (part.size > kernel_.shortLimit) {
      const std::optional<T> pivot = choosePivot(part);
      if (!pivot) return;
      auto [smaller, larger] =
          part.split(*pivot, kernel_.partition(part.values, part.size, *pivot, options_));
      if (smaller.size > larger.size) std::swap(smaller, larger);
      sort(smaller);
      part = larger;
    }
    if (part.size > 1) kernel_.sortShort(part.values, part.size);
  }

  /// A value above `low` and at most `high`, or nothing if no work is left to do on the part.
  [[nodiscard]] NC_ALWAYS_INLINE std::optional<T> choosePivot(const Part<T>& part) const {
    if (part.low == part.high || options_.isCancelled()) return std::nullopt;
    if (part.sampledSplits == 0) return std::midpoint(part.low, part.high) + 1;

    const Sample sample = part.size < kLargePart ? sampleNine(part) : sampleMany(part);
    if (sample.low == sample.high && isConstant(part)) return std::nullopt;
    // A median that is also the least value would split nothing off, so its equals go left.
    const T median = std::min(std::max(sample.median, part.low), part.high);
    const bool isLeast = median == sample.low || median == part.low;
    return isLeast && median < part.high ? median + 1 : median;
  }

 private:
  static constexpr std::size_t kLargePart = 4096;
  static constexpr std::size_t kMaxSample = 64;

  struct Sample {
    T low, median, high;
  };

  static Sample ordered(T a, T b, T c) {
    const T low = a < b ? a : b;
    const T high = a < b ? b : a;
    const T capped = c < high ? c : high;
    return {c < low ? c : low, capped < low ? low : capped, c < high ? high : c};
  }

  /// The medians of three threes.
  static Sample sampleNine(const Part<T>& part) {
    const std::size_t step = part.size / 9;
    const auto median = [&](std::size_t first) {
      const T* values = part.values + step / 2 + first * step;
      return ordered(values[0], values[3 * step], values[6 * step]).median;
    };
    return ordered(median(0), median(1), median(2));
  }

  /// One value from each of many equal stretches, at a place that no period in the input follows.
  [[nodiscard]] NC_NOINLINE Sample sampleMany(const Part<T>& part) const {
    const std::size_t count = std::min(kernel_.shortLimit, +kMaxSample);
    const std::size_t step = part.size / count;
    std::array<T, kMaxSample> sample;
    Word state = part.size;
    for (std::size_t i = 0; i < count; ++i) {
      state = state * 0x5851F42D4C957F2D + 0x14057B7EF767814F;
      sample[i] = part.values[i * step + ((state >> 48) * step >> 16)];
    }
    kernel_.sortShort(sample.data(), count);
    return {sample[0], sample[count / 2], sample[count - 1]};
  }

  [[nodiscard]] NC_NOINLINE bool isConstant(const Part<T>& part) const {
    return everyStretch(options_, 1, part.size, [&part](std::size_t from, std::size_t to) {
      return std::memcmp(part.values + from - 1, part.values + from, (to - from) * sizeof(T)) == 0;
    });
  }

  const Kernel<T>& kernel_;
  const SortOptions& options_;
};

}  // namespace nc::sorting
