#include "core/btree/batch.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <new>
#include <vector>

#include "invariants.hpp"
#include "subjects.hpp"

namespace nc::test {
namespace {

using Subject = ByteSubject<btree::ByteKeys<5, 6>>;

struct Sum {
  static void start(Word* /*row*/) {}
  static void add(Word* kept, const Word* incoming) { *kept += *incoming; }
};

/// Applies batches, failing each allocation in turn until one goes through.
void expectAllOrNothing(bool multi, bool merging) {
  Heap heap;
  Random random;
  btree::Tree<Subject::Layout> tree(heap, 1);
  std::multimap<std::string, Word> model;
  Sum sum;
  for (int round = 0; round < 6; ++round) {
    std::vector<std::string> keys(40);
    std::vector<Word> rows(keys.size());
    std::ranges::generate(keys, [&] { return Subject::pick(random, 200); });
    std::ranges::generate(rows, [&] { return random.word(); });
    if (merging) std::ranges::sort(keys);
    const auto keyAt = [&keys](std::size_t i) { return Subject::toKey(keys[i]); };
    const auto copy = tree;
    for (unsigned nth = 1;; ++nth) {
      heap.failAllocation(nth);
      try {
        if (merging) {
          tree = mergeSorted(tree, multi, keys.size(), keyAt, rows.data(), sum, [](std::size_t) {});
        } else {
          insertEach(tree, multi, keys.size(), keyAt, rows.data(), sum);
        }
        break;
      } catch (const std::bad_alloc&) {
        expectMatches<Subject>(tree, model, !multi);
      }
    }
    heap.failAllocation(0);
    expectMatches<Subject>(copy, model, !multi);
    for (std::size_t i = 0; i < keys.size(); ++i) {
      const auto found = multi ? model.end() : model.find(keys[i]);
      (found == model.end() ? model.emplace(keys[i], 0) : found)->second += rows[i];
    }
    expectMatches<Subject>(tree, model, !multi);
  }
}

TEST(TreeBatch, InsertsAllOrNothing) {
  for (const bool multi : {false, true}) expectAllOrNothing(multi, false);
}

TEST(TreeBatch, MergesAllOrNothing) {
  for (const bool multi : {false, true}) expectAllOrNothing(multi, true);
}

}  // namespace
}  // namespace nc::test
