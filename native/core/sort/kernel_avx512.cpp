#include "core/simd/cpu.hpp"

#if defined(NC_X64)

// GCC 12 takes the deliberately undefined operands in its own intrinsics for mistakes.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <immintrin.h>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

#define NC_LANES_TARGET NC_TARGET_AVX512
#include "core/sort/partition.hpp"

namespace nc::sorting {
namespace {

template <class T>
struct Avx512Lanes {
  using Value = T;
  using Vector = __m512i;
  static constexpr std::size_t kCount = sizeof(Vector) / sizeof(T);
  static constexpr bool kWide = sizeof(T) == 8;
  using Bits = std::conditional_t<kWide, __mmask8, __mmask16>;

  NC_LANES_INLINE static Bits first(std::size_t count) {
    return static_cast<Bits>(_bzhi_u32(0xFFFF, static_cast<unsigned>(count)));
  }

  NC_LANES_INLINE static Vector load(const T* from) { return _mm512_loadu_si512(from); }
  NC_LANES_INLINE static void store(T* to, Vector row) { _mm512_storeu_si512(to, row); }

  NC_LANES_INLINE static Vector broadcast(T value) {
    if constexpr (kWide) {
      return _mm512_set1_epi64(value);
    } else {
      return _mm512_set1_epi32(value);
    }
  }

  NC_LANES_INLINE static Vector loadPadded(const T* from, std::size_t count) {
    const Vector padding = broadcast(std::numeric_limits<T>::max());
    if constexpr (kWide) {
      return _mm512_mask_loadu_epi64(padding, first(count), from);
    } else {
      return _mm512_mask_loadu_epi32(padding, first(count), from);
    }
  }

  NC_LANES_INLINE static void storeFirst(T* to, std::size_t count, Vector row) {
    if constexpr (kWide) {
      _mm512_mask_storeu_epi64(to, first(count), row);
    } else {
      _mm512_mask_storeu_epi32(to, first(count), row);
    }
  }

  NC_LANES_INLINE static void order(Vector& low, Vector& high) {
    const Vector least = kWide ? _mm512_min_epi64(low, high) : _mm512_min_epi32(low, high);
    high = kWide ? _mm512_max_epi64(low, high) : _mm512_max_epi32(low, high);
    low = least;
  }

  template <unsigned Mask>
  NC_LANES_INLINE static Vector swapLanes(Vector row) {
    constexpr int kFlip = kWide ? 2 * Mask : Mask;  // in 32-bit parts
    if constexpr (kFlip < 4) {
      return _mm512_shuffle_epi32(row, static_cast<_MM_PERM_ENUM>(0xE4 ^ (0x55 * kFlip)));
    } else {
      const Vector parts = _mm512_set_epi32(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
      return _mm512_permutexvar_epi32(_mm512_xor_si512(parts, _mm512_set1_epi32(kFlip)), row);
    }
  }

  template <unsigned Bit>
  NC_LANES_INLINE static Vector blend(Vector a, Vector b) {
    constexpr auto kFromB = static_cast<Bits>(lanesWith(Bit, kCount));
    if constexpr (kWide) {
      return _mm512_mask_mov_epi64(a, kFromB, b);
    } else {
      return _mm512_mask_mov_epi32(a, kFromB, b);
    }
  }

  NC_LANES_INLINE static void zip(Vector& a, Vector& b) {
    const Vector front =
        kWide ? _mm512_set_epi32(23, 22, 7, 6, 21, 20, 5, 4, 19, 18, 3, 2, 17, 16, 1, 0)
              : _mm512_set_epi32(23, 7, 22, 6, 21, 5, 20, 4, 19, 3, 18, 2, 17, 1, 16, 0);
    const Vector zipped = _mm512_permutex2var_epi32(a, front, b);
    b = _mm512_permutex2var_epi32(a, _mm512_add_epi32(front, _mm512_set1_epi32(8)), b);
    a = zipped;
  }

  NC_LANES_INLINE static unsigned below(Vector row, Vector pivot) {
    return widenMask(kWide ? _mm512_cmplt_epi64_mask(row, pivot)
                           : _mm512_cmplt_epi32_mask(row, pivot));
  }

  NC_LANES_INLINE static void storeSides(Vector row, unsigned bits, T* left, T* right) {
    if constexpr (kWide) {
      const auto* shuffle = reinterpret_cast<const __m128i*>(&kSideShuffles<kCount, 1>[bits]);
      const Vector sides =
          _mm512_permutexvar_epi64(_mm512_cvtepu8_epi64(_mm_loadl_epi64(shuffle)), row);
      store(left, sides);
      store(right - kCount, sides);
    } else {
      // Sixteen lanes are too many for a table, and compressing straight to memory is slow on
      // Zen 4.
      const std::size_t others = kCount - static_cast<std::size_t>(_mm_popcnt_u32(bits));
      store(left, _mm512_maskz_compress_epi32(static_cast<Bits>(bits), row));
      storeFirst(right - others, others,
                 _mm512_maskz_compress_epi32(static_cast<Bits>(~bits), row));
    }
  }
};

}  // namespace

constinit const Kernels kAvx512Kernels{kKernelOver<Avx512Lanes<std::int32_t>>,
                                       kKernelOver<Avx512Lanes<std::int64_t>>};

}  // namespace nc::sorting

#endif
