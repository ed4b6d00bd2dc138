#include "core/sort/tag_sort.hpp"

#include <array>
#include <numeric>

#include "core/assert.hpp"
#include "core/simd/prefetch.hpp"
#include "core/sort/rank.hpp"
#include "core/sort/tasks.hpp"

namespace nc::sorting {
namespace {

/// Surveys the keys from `from` to `to`, and how they follow the one before.
template <class T>
Survey surveyStretch(const BitsOf<T>* keys, std::size_t from, std::size_t to) {
  Survey found;
  const Word first = rankOf<T>(keys[0]);
  Word previous = from == 0 ? first : rankOf<T>(keys[from - 1]);
  for (std::size_t i = from; i < to; ++i) {
    const Word rank = rankOf<T>(keys[i]);
    found.least = std::min(found.least, rank);
    found.greatest = std::max(found.greatest, rank);
    found.varyingBits |= rank ^ first;
    found.ascends &= previous <= rank;
    previous = rank;
  }
  return found;
}

Survey joined(const Survey& a, const Survey& b) {
  return {std::min(a.least, b.least), std::max(a.greatest, b.greatest),
          a.varyingBits | b.varyingBits, a.ascends && b.ascends};
}

/// The bits of a rank, less the least one, that a round of tags holds.
struct Digit {
  Word least;
  unsigned shift;
  Word mask;
};

/// Makes tags from `digit`: of the keys that they name already, or else of those from `first` on.
template <class T>
void makeTags(Keys keys, Digit digit, TagIndex index, std::span<Word> tags, std::size_t first,
              bool again) {
  const auto tagOf = [&](std::size_t at) {
    const Word rank = rankOf<T>(loadUnaligned<BitsOf<T>>(keys.first + at * keys.stride));
    return ((rank - digit.least) >> digit.shift & digit.mask) << index.bits | at;
  };
  if (sizeof(T) > 2 && again) {
    for (Word& tag : tags) tag = tagOf(index.of(tag));
  } else {
    for (Word& tag : tags) tag = tagOf(first++);
  }
}

class TagSort {
 public:
  TagSort(Keys keys, const Survey& surveyed, std::size_t size, const SortOptions& options)
      : keys_(keys),
        index_(size),
        options_(options),
        least_(surveyed.least),
        lowestBit_(static_cast<unsigned>(std::countr_zero(surveyed.varyingBits))),
        makeTags_(withType(keys.type, []<class T>(T /*zero*/) { return &makeTags<T>; })) {}

  /// The ranks, less the least, have `width` bits.
  void sortAll(std::span<Word> tags, unsigned width) const {
    const unsigned threads = threadsFor(tags.size(), options_.threads);
    const Digit digit = digitBelow(width);
    forEachShare(options_, threads, tags.size(), [&](std::size_t from, std::size_t to) {
      makeTags_(keys_, digit, index_, tags.subspan(from, to - from), from, false);
    });
    sortAsSigned(tags, threads);
    if (digit.shift <= lowestBit_ || options_.isCancelled()) return;

    // No run of ties may lie in two shares.
    std::array<std::size_t, kMaxThreads + 1> starts{};
    for (unsigned i = 1; i <= threads; ++i) {
      starts[i] = endOfTies(tags, std::max(starts[i - 1], shareStart(tags.size(), threads, i)) - 1);
    }
    forEachTask(threads, threads, [&](std::size_t i) {
      const std::span<Word> share = tags.subspan(starts[i], starts[i + 1] - starts[i]);
      // A share that swallowed others takes their threads.
      const std::size_t spare = std::max<std::size_t>(share.size() * threads / tags.size(), 1);
      breakTies(share, digit.shift, static_cast<unsigned>(spare));
    });
  }

 private:
  static constexpr std::size_t kPrefetchDistance = 256;

  /// As many of the bits below `width` as fit in a tag, whose top bit stays clear.
  [[nodiscard]] Digit digitBelow(unsigned width) const {
    const unsigned bits = std::min(width, 63 - index_.bits);
    return {least_, width - bits, (Word{1} << bits) - 1};
  }

  void sortAsSigned(std::span<Word> tags, unsigned threads) const {
    sort({NumberType::i64, tags.data(), tags.size()}, {options_.path, threads, options_.cancelled});
  }

  [[nodiscard]] bool tied(Word a, Word b) const { return (a ^ b) >> index_.bits == 0; }

  [[nodiscard]] std::size_t endOfTies(std::span<const Word> tags, std::size_t at) const {
    std::size_t end = at + 1;
    while (end < tags.size() && tied(tags[at], tags[end]) && !stopsAt(options_, end)) ++end;
    return end;
  }

  /// Sorts each run of tied tags by the bits below `width`.
  void breakTies(std::span<Word> tags, unsigned width, unsigned threads) const {
    const Digit digit = digitBelow(width);
    std::size_t ahead = 0;
    for (std::size_t at = 0; at + 1 < tags.size();) {
      if (!tied(tags[at], tags[at + 1])) {
        if (stopsAt(options_, ++at)) return;
        continue;
      }
      if (options_.isCancelled()) return;
      // Short runs would otherwise wait for memory one after another.
      for (ahead = std::max(ahead, at); ahead + 1 < std::min(at + kPrefetchDistance, tags.size());
           ++ahead) {
        if (!tied(tags[ahead], tags[ahead + 1])) continue;
        prefetch(keys_.first, index_.of(tags[ahead]) * keys_.stride);
        prefetch(keys_.first, index_.of(tags[ahead + 1]) * keys_.stride);
      }
      const std::span<Word> run = tags.subspan(at, endOfTies(tags, at) - at);
      forEachStretch(options_, 0, run.size(), [&](std::size_t from, std::size_t to) {
        makeTags_(keys_, digit, index_, run.subspan(from, to - from), 0, true);
      });
      sortAsSigned(run, threads);
      if (digit.shift > lowestBit_) breakTies(run, digit.shift, threads);
      at += run.size();
    }
  }

  const Keys keys_;
  const TagIndex index_;
  const SortOptions& options_;
  const Word least_;
  const unsigned lowestBit_;  // all keys agree below it
  const decltype(&makeTags<Word>) makeTags_;
};

}  // namespace

Survey survey(Column keys, const SortOptions& options) {
  NC_ASSERT(keys.size != 0);
  const unsigned threads = threadsFor(keys.size, options.threads);
  const auto surveyOf = [&](std::size_t share) {
    Survey found;
    const auto add = [&](std::size_t from, std::size_t to) {
      withType(keys.type, [&]<class T>(T /*zero*/) {
        found = joined(found, surveyStretch<T>(keys.as<BitsOf<T>>().data(), from, to));
      });
    };
    forEachStretch(options, shareStart(keys.size, threads, share),
                   shareStart(keys.size, threads, share + 1), add);
    return found;
  };
  if (threads == 1) return surveyOf(0);

  std::array<Survey, kMaxThreads> shares;
  forEachTask(threads, threads, [&](std::size_t share) { shares[share] = surveyOf(share); });
  return std::reduce(shares.begin(), shares.end(), Survey{}, joined);
}

void sortTags(Keys keys, const Survey& surveyed, std::span<Word> tags, const SortOptions& options) {
  const auto width = static_cast<unsigned>(std::bit_width(surveyed.greatest - surveyed.least));
  TagSort(keys, surveyed, tags.size(), options).sortAll(tags, width);
}

}  // namespace nc::sorting
