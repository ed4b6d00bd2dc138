#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "core/hash/hasher.hpp"
#include "core/simd/cpu.hpp"
#include "core/simd/prefetch.hpp"

#if defined(NC_X64)
#include <emmintrin.h>
#elif defined(NC_ARM64)
#include <arm_neon.h>
#endif

namespace nc::hash {

/// Where an element is in its table's array.
using Position = std::uint32_t;
inline constexpr Position kNowhere = UINT32_MAX;

/// One cache line of an index: twelve positions, each with a byte of its key's hash.
struct alignas(kCacheLine) Bucket {
  static constexpr unsigned kLanes = 12;
  static constexpr std::uint8_t kFree = 0;

  std::array<std::uint8_t, kLanes> tags;
  /// A bit for each class of hashes of which one found this bucket full and went on to the next.
  std::uint32_t passed;
  std::array<Position, kLanes> positions;

  /// A bit for each lane with this tag. Every x64 or arm64 CPU has these instructions.
  [[nodiscard]] NC_ALWAYS_INLINE unsigned lanesWith(std::uint8_t tag) const {
    unsigned lanes = 0;
#if defined(NC_X64)
    const __m128i all = _mm_load_si128(reinterpret_cast<const __m128i*>(this));
    lanes = static_cast<unsigned>(
        _mm_movemask_epi8(_mm_cmpeq_epi8(all, _mm_set1_epi8(static_cast<char>(tag)))));
#elif defined(NC_ARM64)
    const uint8x16_t all = vld1q_u8(reinterpret_cast<const std::uint8_t*>(this));
    const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    const uint8x16_t bits = vandq_u8(vceqq_u8(all, vdupq_n_u8(tag)), weights);
    lanes = vaddv_u8(vget_low_u8(bits)) | unsigned{vaddv_u8(vget_high_u8(bits))} << 8;
#else
    for (unsigned i = 0; i < kLanes; ++i) lanes |= unsigned{tags[i] == tag} << i;
#endif
    return lanes & ((1U << kLanes) - 1);
  }
};
static_assert(sizeof(Bucket) == kCacheLine);

/// Open addressing from hashes to positions, over zeroed buckets that it does not own.
///
/// Erasing frees a lane but leaves the `passed` bits. They cannot pile up, and a search always
/// ends, since an index takes only `kLoad` inserts a bucket before its table builds a new one.
class Index {
 public:
  static constexpr unsigned kLoad = 10;

  /// A lane of a bucket, or none.
  struct Place {
    Bucket* bucket = nullptr;
    unsigned lane = 0;

    [[nodiscard]] Position position() const {
      return bucket == nullptr ? kNowhere : bucket->positions[lane];
    }
    void free() const { bucket->tags[lane] = Bucket::kFree; }
  };

  Index() = default;
  Index(Bucket* buckets, std::size_t count) : buckets_(buckets), count_(count) {}

  /// The place with this hash whose position `matches` accepts.
  template <class Matches>
  [[nodiscard]] NC_ALWAYS_INLINE Place find(Word hash, Matches matches) const {
    for (Bucket* bucket = home(hash);; bucket = after(bucket)) {
      for (unsigned lanes = bucket->lanesWith(tagOf(hash)); lanes != 0; lanes &= lanes - 1) {
        const auto lane = static_cast<unsigned>(std::countr_zero(lanes));
        if (matches(bucket->positions[lane])) [[likely]] {
          return {bucket, lane};
        }
      }
      if ((bucket->passed & classOf(hash)) == 0) [[likely]] {
        return {};
      }
    }
  }

  NC_ALWAYS_INLINE void insert(Word hash, Position position) {
    for (Bucket* bucket = home(hash);; bucket = after(bucket)) {
      if (const unsigned lanes = bucket->lanesWith(Bucket::kFree); lanes != 0) [[likely]] {
        const auto lane = static_cast<unsigned>(std::countr_zero(lanes));
        bucket->tags[lane] = tagOf(hash);
        bucket->positions[lane] = position;
        return;
      }
      bucket->passed |= classOf(hash);
    }
  }

  NC_ALWAYS_INLINE void prefetchHome(Word hash) const { prefetch(home(hash)); }

 private:
  static std::uint8_t tagOf(Word hash) {
    const auto low = static_cast<std::uint8_t>(hash);
    return low == Bucket::kFree ? 1 : low;
  }
  static std::uint32_t classOf(Word hash) { return 1U << (hash >> 8 & 31); }

  [[nodiscard]] Bucket* home(Word hash) const { return buckets_ + multiplyHigh(hash, count_); }
  [[nodiscard]] Bucket* after(Bucket* bucket) const {
    return bucket + 1 == buckets_ + count_ ? buckets_ : bucket + 1;
  }

  Bucket* buckets_ = nullptr;
  std::size_t count_ = 0;
};

}  // namespace nc::hash
