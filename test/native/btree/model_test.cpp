// Long random runs against std::map and std::multimap, with copies and failing allocations.

#include <gtest/gtest.h>

#include <array>
#include <deque>
#include <iterator>
#include <map>
#include <new>

#include "../support/cpu_paths.hpp"
#include "invariants.hpp"
#include "subjects.hpp"

namespace nc::test {
namespace {

using btree::Rank;

template <class Subject>
class Run {
 public:
  Run(Heap& heap, Random& random, CpuPath path, bool unique)
      : heap_(heap),
        random_(random),
        unique_(unique),
        now_{Tree(heap, 1 + random.below(btree::kMaxWidth), countLessFor(path)), {}} {}

  /// Grows, shrinks to nearly nothing, and grows again.
  void play(unsigned steps, bool failing) {
    for (unsigned step = 0; step < steps && !testing::Test::HasFailure(); ++step) {
      const bool growing = step * 4 / steps != 2;
      heap_.failAllocation(failing && random_.oneIn(2) ? 1 + random_.below(4) : 0);
      try {
        change(growing, step);
      } catch (const std::bad_alloc&) {
        ++failures;
      }
      heap_.failAllocation(0);
      lookUp();
      if (random_.oneIn(steps / 12)) snapshot();
    }
    past_.push_back(now_);
    for (const State& state : past_) expectMatches<Subject>(state.tree, state.model, unique_);
  }

  unsigned failures = 0;

 private:
  using Tree = btree::Tree<typename Subject::Layout>;

  struct State {
    Tree tree;
    std::multimap<typename Subject::Model, Word> model;
  };

  typename Subject::Model pick() { return Subject::pick(random_, unique_ ? 30000 : 300); }

  void change(bool growing, Word value) {
    if (random_.oneIn(growing ? 3000 : 100)) return eraseRanks(random_.below(growing ? 200 : 600));
    if (random_.oneIn(8) != growing) return insert(value);
    if (!unique_ || random_.oneIn(20)) return eraseRanks(1);
    const auto found = now_.model.lower_bound(pick());
    if (found == now_.model.end()) return;
    std::array<Word, btree::kMaxWidth> row{};
    ASSERT_TRUE(now_.tree.erase(Subject::toKey(found->first), row.data()));
    EXPECT_EQ(row[0], found->second);
    EXPECT_FALSE(now_.tree.erase(Subject::toKey(found->first), row.data()));
    now_.model.erase(found);
  }

  void insert(Word value) {
    const auto key = pick();
    const std::array<Word, btree::kMaxWidth> row{value, 1, 2};
    if (!unique_) {
      now_.tree.insertAfterEqual(Subject::toKey(key), row.data());
    } else if (Word* existing = now_.tree.insert(Subject::toKey(key), row.data(), true)) {
      ASSERT_TRUE(now_.model.contains(key));
      existing[0] = now_.model.find(key)->second = value;
      return;
    }
    now_.model.emplace(key, value);
  }

  void eraseRanks(Rank most) {
    // Starting near the front keeps the model's linear walk short.
    const Rank from = random_.below(std::min(now_.tree.size(), Rank{400}) + 1);
    const Rank to = std::min(from + most, now_.tree.size());
    now_.tree.eraseRanks(from, to);
    const auto first = std::next(now_.model.begin(), from);
    now_.model.erase(first, std::next(first, to - from));
  }

  void lookUp() {
    const Tree& tree = now_.tree;
    const auto key = pick();
    ASSERT_EQ(tree.size(), now_.model.size());
    const auto expectAt = [&](auto actual, auto expected) {
      ASSERT_EQ(actual == tree.end(), expected == now_.model.end());
      if (actual == tree.end()) return;
      EXPECT_EQ((*actual).row()[0], expected->second);
      EXPECT_EQ((*tree.at(actual.rank())).row()[0], expected->second);
    };
    expectAt(tree.lowerBound(Subject::toKey(key)), now_.model.lower_bound(key));
    expectAt(tree.upperBound(Subject::toKey(key)), now_.model.upper_bound(key));
    if (!unique_) return;
    const Word* row = tree.find(Subject::toKey(key));
    ASSERT_EQ(row != nullptr, now_.model.contains(key));
    EXPECT_TRUE(row == nullptr || row[0] == now_.model.find(key)->second);
  }

  void snapshot() {
    past_.push_back(now_);
    if (past_.size() <= 3) return;
    expectMatches<Subject>(past_.front().tree, past_.front().model, unique_);
    past_.pop_front();
  }

  Heap& heap_;
  Random& random_;
  bool unique_;
  State now_;
  std::deque<State> past_;
};

template <class Subject>
class TreeModel : public testing::Test {
 protected:
  void TearDown() override { EXPECT_EQ(heap.bytesInUse(), 0U); }

  Heap heap;
  Random random;
};

TYPED_TEST_SUITE(TreeModel, Subjects);

TYPED_TEST(TreeModel, UniqueKeysMatchStdMapOnEveryCpuPath) {
  for (const CpuPath path : supportedCpuPaths()) {
    nc::test::Run<TypeParam>(this->heap, this->random, path, true).play(24000, false);
  }
}

TYPED_TEST(TreeModel, EqualKeysMatchStdMultimap) {
  nc::test::Run<TypeParam>(this->heap, this->random, bestCpuPath(), false).play(24000, false);
}

TYPED_TEST(TreeModel, AFailedAllocationChangesNothing) {
  for (const bool unique : {true, false}) {
    nc::test::Run<TypeParam> run(this->heap, this->random, bestCpuPath(), unique);
    run.play(16000, true);
    EXPECT_GT(run.failures, 0U);
  }
}

}  // namespace
}  // namespace nc::test
