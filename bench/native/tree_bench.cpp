// Times the tree on each CPU path beside absl::btree_map, in nanoseconds an element.
// Usage: tree_bench [elements]

#include <absl/container/btree_map.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <exception>
#include <limits>
#include <random>
#include <string>
#include <vector>

#include "core/btree/key_tree.hpp"

namespace {

using nc::CpuPath;
using nc::Word;

constexpr int kRuns = 3;
constexpr double kTargetRatio = 1.5;

class Ours {
 public:
  explicit Ours(CpuPath path) : tree_(heap_, 1, nc::countLessFor(path)) {}

  void insert(double key, Word value) {
    const std::array<Word, nc::btree::kMaxWidth> row{value};
    tree_.insert(nc::numberToWord(key), row.data());
  }
  [[nodiscard]] Word find(double key) const {
    const Word* row = tree_.find(nc::numberToWord(key));
    return row != nullptr ? *row : 0;
  }
  [[nodiscard]] Word walk() const {
    Word sum = 0;
    for (const auto element : tree_) sum = sum * 3 + element.row()[0];
    return sum;
  }

 private:
  nc::Heap heap_;
  nc::btree::WordTree tree_;
};

class Abseil {
 public:
  void insert(double key, Word value) { map_.try_emplace(key, value); }
  [[nodiscard]] Word find(double key) const {
    const auto at = map_.find(key);
    return at != map_.end() ? at->second : 0;
  }
  [[nodiscard]] Word walk() const {
    Word sum = 0;
    for (const auto& element : map_) sum = sum * 3 + element.second;
    return sum;
  }

 private:
  absl::btree_map<double, Word> map_;
};

struct Workload {
  std::vector<double> keys;
  std::vector<double> queries;  // the keys in another order
};

/// The best time so far for each kind of work.
struct Best {
  double insert = std::numeric_limits<double>::infinity();
  double find = insert;
  double walk = insert;
};

/// In processor time, which leaves out the turns of other programs.
template <class Work>
void measure(double& best, std::size_t elements, Work work) {
  const std::clock_t start = std::clock();
  work();
  const double taken = static_cast<double>(std::clock() - start) * 1e9 / CLOCKS_PER_SEC;
  best = std::min(best, taken / static_cast<double>(elements));
}

/// Fills, searches and walks an empty map. Returns a checksum of its answers.
template <class Map>
NC_NOINLINE Word run(Map map, const Workload& workload, Best& best) {
  const std::size_t size = workload.keys.size();
  Word checksum = 0;
  measure(best.insert, size, [&] {
    for (std::size_t i = 0; i < size; ++i) map.insert(workload.keys[i], i + 1);
  });
  measure(best.find, size, [&] {
    for (const double key : workload.queries) checksum = checksum * 3 + map.find(key);
  });
  measure(best.walk, size, [&] { checksum += map.walk(); });
  return checksum;
}

void printRow(const char* work, double theirs, double ours, bool hasTarget) {
  std::printf("%-10s %10.1f %10.1f %7.2fx", work, theirs, ours, theirs / ours);
  if (hasTarget) {
    std::printf(" %7.1fx%s", kTargetRatio, theirs / ours < kTargetRatio ? "  missed" : "");
  }
  std::printf("\n");
}

}  // namespace

int main(int argc, char** argv) try {
  const std::size_t size = argc > 1 ? std::strtoull(argv[1], nullptr, 10) : 1'000'000;
  std::mt19937_64 engine(size);
  Workload workload{std::vector<double>(size), {}};
  for (double& key : workload.keys) key = std::uniform_real_distribution<double>(-1, 1)(engine);
  workload.queries = workload.keys;
  std::ranges::shuffle(workload.queries, engine);

  for (const CpuPath path : {CpuPath::avx512, CpuPath::avx2, CpuPath::neon, CpuPath::scalar}) {
    if (!nc::isSupported(path)) continue;
    Best theirs;
    Best ours;
    for (int i = 0; i < kRuns; ++i) {
      if (run(Abseil(), workload, theirs) != run(Ours(path), workload, ours)) {
        std::fputs("The two maps disagree.\n", stderr);
        return EXIT_FAILURE;
      }
    }
    std::printf("\n%-10s %10s %10s %8s %8s\n", std::string(nc::nameOf(path)).c_str(), "btree_map",
                "tree", "ratio", "target");
    printRow("find", theirs.find, ours.find, true);
    printRow("insert", theirs.insert, ours.insert, true);
    printRow("walk", theirs.walk, ours.walk, false);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return EXIT_FAILURE;
}
