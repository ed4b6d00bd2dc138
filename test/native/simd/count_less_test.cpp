#include "core/simd/count_less.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "../support/cpu_paths.hpp"
#include "../support/random.hpp"

namespace nc::test {
namespace {

TEST(CountLess, AgreesWithLowerBoundAtEverySizeOnEveryPath) {
  Random random;
  for (const CpuPath path : supportedCpuPaths()) {
    const CountLess countLess = countLessFor(path);
    for (unsigned count = 0; count <= kMaxCountLessWords; ++count) {
      std::vector<Word> words(count);
      for (Word& word : words) word = random.oneIn(3) ? Word{random.below(4)} << 62 : random.word();
      EXPECT_LE(countLess(words.data(), count, random.word()), count);

      std::ranges::sort(words);
      std::vector<Word> keys{0, UINT64_MAX};
      for (const Word word : words) keys.insert(keys.end(), {word - 1, word, word + 1});
      for (const Word key : keys) {
        ASSERT_EQ(countLess(words.data(), count, key),
                  std::ranges::lower_bound(words, key) - words.begin())
            << nameOf(path) << ", " << count << " words";
      }
    }
  }
}

}  // namespace
}  // namespace nc::test
