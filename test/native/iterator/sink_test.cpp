#include "core/iterator/sink.hpp"

#include <algorithm>
#include <memory>

#include "laws.hpp"

namespace nc::test {
namespace {

TEST(Sink, CallsItsFunctionWithEachElement) {
  const Ints a{1, 3};
  const Ints b{2, 3};
  Ints seen;
  auto out = sink([&seen](const auto& n) { seen.push_back(n); });
  out = std::merge(a.begin(), a.end(), b.begin(), b.end(), out);
  std::ranges::set_union(a, b, out);
  EXPECT_EQ(seen, (Ints{1, 2, 3, 3, 1, 2, 3}));
}

TEST(Sink, KeepsTheStateOfAMutableFunction) {
  Ints sums;
  auto out = sink([&sums, sum = 0](int n) mutable { sums.push_back(sum += n); });
  *out++ = 1;
  out = std::ranges::copy(Ints{2, 3}, out).out;
  *out = 4;
  EXPECT_EQ(sums, (Ints{1, 3, 6, 10}));
}

TEST(Sink, MovesWhatCannotBeCopied) {
  std::vector<std::unique_ptr<int>> owners;
  for (const int i : countTo(2)) owners.push_back(std::make_unique<int>(i));
  Ints seen;
  auto take = [&seen](std::unique_ptr<int> owner) { seen.push_back(*owner); };
  std::ranges::move(owners, sink(take));
  EXPECT_EQ(seen, (Ints{1, 2}));
  EXPECT_EQ(owners[0], nullptr);
}

}  // namespace
}  // namespace nc::test
