#pragma once

#include <gtest/gtest.h>

#include <cstddef>
#include <iterator>
#include <ranges>
#include <vector>

namespace nc::test {

using Ints = std::vector<int>;

/// 1 to `size`.
inline Ints countTo(int size) {
  Ints numbers;
  for (int i = 1; i <= size; ++i) numbers.push_back(i);
  return numbers;
}

struct ToInt {
  int operator()(int element) const { return element; }
};

/// At most `limit` elements, read in one pass.
template <class Range, class Read = ToInt>
Ints collect(Range&& range, Read read = {}, std::size_t limit = 1000) {
  Ints elements;
  for (auto it = range.begin(); elements.size() < limit && it != range.end(); ++it) {
    elements.push_back(read(*it));
  }
  return elements;
}

/// Whether every jump from `from`, the iterator at index `i`, agrees with stepping.
template <class It>
bool jumpsAgree(const It& first, const It& from, std::ptrdiff_t i, std::ptrdiff_t size) {
  It to = first;
  for (std::ptrdiff_t j = 0;; ++j, ++to) {
    const std::ptrdiff_t n = j - i;
    if (from + n != to || n + from != to || to - n != from || to - from != n) return false;
    if ((from <=> to) != (i <=> j)) return false;
    if (j == size) return true;
  }
}

/// The first law of its traversal that a multi-pass range breaks, or null.
template <class Range, class Read>
const char* brokenLaw(Range& range, const Ints& expected, Read read) {
  using It = std::ranges::iterator_t<Range>;
  const It first = range.begin();
  const It last = range.end();
  It it = first;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    if (it == last) return "it ends early";
    if ((it == first) != (i == 0)) return "only the first iterator may equal begin()";
    if constexpr (std::random_access_iterator<It>) {
      const auto index = static_cast<std::ptrdiff_t>(i);
      if (read(first[index]) != expected[i]) return "[] reads a wrong element";
      if (!jumpsAgree(first, it, index, std::ssize(expected))) return "a jump goes wrong";
    }
    It copy = it++;
    if (read(*copy) != expected[i]) return "an element is wrong";
    if (copy == it) return "a copy moves with the original";
    if (++copy != it) return "a copy does not follow the same way";
  }
  if (it != last) return "it ends late";
  if constexpr (std::random_access_iterator<It>) {
    const std::ptrdiff_t size = std::ssize(expected);
    if (!jumpsAgree(first, last, size, size)) return "a jump from end() goes wrong";
  }
  if constexpr (std::bidirectional_iterator<It>) {
    It fromEnd = last;
    for (std::size_t i = expected.size(); i-- > 0;) {
      const It after = it--;
      --fromEnd;
      if (fromEnd != it || read(*fromEnd) != expected[i]) return "a step back goes wrong";
      if (++It(it) != after) return "a step back and on ends elsewhere";
    }
    if (it != first) return "walking back does not end at begin()";
  }
  return nullptr;
}

/// Whether a range holds `expected`, whichever way its iterators are moved.
template <class Range, class Read = ToInt>
testing::AssertionResult walksAs(Range&& range, const Ints& expected, Read read = {}) {
  const char* law = brokenLaw(range, expected, read);
  if (law == nullptr) return testing::AssertionSuccess();
  return testing::AssertionFailure() << law << ", in " << testing::PrintToString(expected);
}

}  // namespace nc::test
