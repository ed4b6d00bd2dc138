#include "core/sequence/packed.hpp"

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "core/assert.hpp"
#include "core/memory/buffer.hpp"
#include "core/sequence/ring.hpp"

namespace nc::sequence {
namespace {

template <class Visitor>
decltype(auto) withItems(Packed items, const Visitor& visitor) {
  return withType(items.storage.type, [&]<class T>(T /*zero*/) {
    return Ring<T>(items.storage.as<T>(), items.head, items.size).visit(visitor);
  });
}

template <class T>
bool isSameKey(T a, T b) {
  if constexpr (std::is_floating_point_v<T>) {
    const bool firstIsNan = std::isnan(a);
    const bool secondIsNan = std::isnan(b);
    return (a == b) | (firstIsNan & secondIsNan);
  } else {
    return a == b;
  }
}

/// The comparisons that found the extremes passed over NaNs, and took -0 for 0.
template <class Items>
Summary withOddFloats(Summary summary, const Items& items) {
  if (!std::isnan(summary.sum) && summary.min != 0 && summary.max != 0) return summary;
  for (const double item : items) {
    if (std::isnan(item)) return {item, item, item};
    if (item == 0 && summary.min == 0 && std::signbit(item)) summary.min = item;
    if (item == 0 && summary.max == 0 && !std::signbit(item)) summary.max = item;
  }
  return summary;
}

/// Equal numbers differ only in the sign of zero, so a stable sort is any sort that then puts the
/// zeros back in the order that they had.
template <class T>
void sortFloats(Column column, const SortOptions& options) {
  const std::span<T> items = column.as<T>();
  Buffer<bool> signs;
  for (const T item : items) {
    if (item == 0) signs.push(std::signbit(item));
  }
  sort(column, options);
  auto zero = std::ranges::partition_point(items, [](T item) { return item < 0; });
  for (const bool isNegative : signs.items()) {
    if (zero != items.end()) *zero++ = isNegative ? -T{0} : T{0};
  }
}

}  // namespace

void reverse(Packed items) {
  withItems(items, [](const auto& range) { std::reverse(range.begin(), range.end()); });
}

Compaction unique(Packed items) {
  return withItems(items, [](const auto& range) {
    const auto first = range.begin();
    const auto size = static_cast<std::ptrdiff_t>(range.size());
    std::ptrdiff_t unmoved = std::min<std::ptrdiff_t>(size, 1);
    while (unmoved < size && !isSameKey(first[unmoved - 1], first[unmoved])) ++unmoved;
    std::ptrdiff_t kept = unmoved;
    if (unmoved < size) {
      // Every item is written, and kept or not without a branch.
      auto previous = first[unmoved];
      for (std::ptrdiff_t i = unmoved + 1; i < size; ++i) {
        const auto item = first[i];
        first[kept] = item;
        kept += isSameKey(previous, item) ? 0 : 1;
        previous = item;
      }
    }
    return Compaction{static_cast<std::size_t>(kept), static_cast<std::size_t>(unmoved)};
  });
}

Summary summarize(Packed items) {
  NC_ASSERT(items.size != 0);
  return withItems(items, [](const auto& range) {
    auto min = *range.begin();
    auto max = min;
    double sum = 0;
    for (const auto item : range) {
      sum += static_cast<double>(item);
      min = std::min(min, item);
      max = std::max(max, item);
    }
    const Summary summary{sum, static_cast<double>(min), static_cast<double>(max)};
    if constexpr (std::is_floating_point_v<decltype(min)>) {
      return withOddFloats(summary, range);
    } else {
      return summary;
    }
  });
}

void stableSort(Column items, const SortOptions& options) {
  if (items.type == NumberType::f64) {
    sortFloats<double>(items, options);
  } else if (items.type == NumberType::f32) {
    sortFloats<float>(items, options);
  } else {
    sort(items, options);
  }
}

}  // namespace nc::sequence
