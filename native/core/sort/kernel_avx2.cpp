#include "core/simd/cpu.hpp"

#if defined(NC_X64)

#include <immintrin.h>

#include <cstddef>
#include <cstdint>
#include <limits>

#define NC_LANES_TARGET NC_TARGET_AVX2
#include "core/sort/partition.hpp"

namespace nc::sorting {
namespace {

/// Most of it works on 32-bit parts, of which a wide lane has two.
template <class T>
struct Avx2Lanes {
  using Value = T;
  using Vector = __m256i;
  static constexpr std::size_t kCount = sizeof(Vector) / sizeof(T);
  static constexpr bool kWide = sizeof(T) == 8;
  static constexpr unsigned kParts = sizeof(T) / 4;

  NC_LANES_INLINE static Vector parts() { return _mm256_set_epi32(7, 6, 5, 4, 3, 2, 1, 0); }

  NC_LANES_INLINE static Vector first(std::size_t count) {
    return _mm256_cmpgt_epi32(_mm256_set1_epi32(static_cast<int>(count * kParts)), parts());
  }

  NC_LANES_INLINE static Vector load(const T* from) {
    return _mm256_loadu_si256(reinterpret_cast<const Vector*>(from));
  }
  NC_LANES_INLINE static void store(T* to, Vector row) {
    _mm256_storeu_si256(reinterpret_cast<Vector*>(to), row);
  }

  NC_LANES_INLINE static Vector broadcast(T value) {
    if constexpr (kWide) {
      return _mm256_set1_epi64x(value);
    } else {
      return _mm256_set1_epi32(value);
    }
  }

  NC_LANES_INLINE static Vector loadPadded(const T* from, std::size_t count) {
    const Vector real = first(count);
    return _mm256_or_si256(_mm256_maskload_epi32(reinterpret_cast<const int*>(from), real),
                           _mm256_andnot_si256(real, broadcast(std::numeric_limits<T>::max())));
  }

  NC_LANES_INLINE static void storeFirst(T* to, std::size_t count, Vector row) {
    _mm256_maskstore_epi32(reinterpret_cast<int*>(to), first(count), row);
  }

  NC_LANES_INLINE static void order(Vector& low, Vector& high) {
    if constexpr (kWide) {
      // There is no 64-bit minimum, and variable blends are slow on Intel's cores.
      const Vector change =
          _mm256_and_si256(_mm256_cmpgt_epi64(low, high), _mm256_xor_si256(low, high));
      low = _mm256_xor_si256(low, change);
      high = _mm256_xor_si256(high, change);
    } else {
      const Vector least = _mm256_min_epi32(low, high);
      high = _mm256_max_epi32(low, high);
      low = least;
    }
  }

  template <unsigned Mask>
  NC_LANES_INLINE static Vector swapLanes(Vector row) {
    constexpr int kFlip = Mask * kParts;
    if constexpr (kFlip < 4) {
      return _mm256_shuffle_epi32(row, 0xE4 ^ (0x55 * kFlip));
    } else {
      return _mm256_permutevar8x32_epi32(row, _mm256_xor_si256(parts(), _mm256_set1_epi32(kFlip)));
    }
  }

  template <unsigned Bit>
  NC_LANES_INLINE static Vector blend(Vector a, Vector b) {
    constexpr int kFromB = lanesWith(Bit * kParts, 8);
    return _mm256_blend_epi32(a, b, kFromB);
  }

  NC_LANES_INLINE static void zip(Vector& a, Vector& b) {
    const Vector low = kWide ? _mm256_unpacklo_epi64(a, b) : _mm256_unpacklo_epi32(a, b);
    const Vector high = kWide ? _mm256_unpackhi_epi64(a, b) : _mm256_unpackhi_epi32(a, b);
    a = _mm256_permute2x128_si256(low, high, 0x20);
    b = _mm256_permute2x128_si256(low, high, 0x31);
  }

  NC_LANES_INLINE static unsigned below(Vector row, Vector pivot) {
    return static_cast<unsigned>(
        kWide ? _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpgt_epi64(pivot, row)))
              : _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(pivot, row))));
  }

  NC_LANES_INLINE static void storeSides(Vector row, unsigned bits, T* left, T* right) {
    const auto* shuffle = reinterpret_cast<const __m128i*>(&kSideShuffles<kCount, kParts>[bits]);
    const Vector sides =
        _mm256_permutevar8x32_epi32(row, _mm256_cvtepu8_epi32(_mm_loadl_epi64(shuffle)));
    store(left, sides);
    store(right - kCount, sides);
  }
};

}  // namespace

constinit const Kernels kAvx2Kernels{kKernelOver<Avx2Lanes<std::int32_t>>,
                                     kKernelOver<Avx2Lanes<std::int64_t>>};

}  // namespace nc::sorting

#endif
