#pragma once

#include <algorithm>
#include <cstddef>

#include "core/simd/cpu.hpp"
#include "core/word.hpp"

#if defined(NC_X64)
#include <emmintrin.h>
#elif defined(NC_ARM64)
#include <arm_neon.h>
#endif

namespace nc {

/// A bit for each of eight numbers that equals the least of them. None may be NaN. It uses only
/// instructions that every x64 or arm64 CPU has, so that it can be inlined.
NC_ALWAYS_INLINE unsigned leastLanes(const double* numbers) {
#if defined(NC_X64)
  const __m128d a = _mm_loadu_pd(numbers);
  const __m128d b = _mm_loadu_pd(numbers + 2);
  const __m128d c = _mm_loadu_pd(numbers + 4);
  const __m128d d = _mm_loadu_pd(numbers + 6);
  const __m128d pair = _mm_min_pd(_mm_min_pd(a, b), _mm_min_pd(c, d));
  const __m128d least = _mm_min_pd(pair, _mm_shuffle_pd(pair, pair, 1));
  const auto matches = [least](__m128d low, __m128d high) NC_INLINE_LAMBDA {
    return _mm_movemask_ps(_mm_shuffle_ps(_mm_castpd_ps(_mm_cmpeq_pd(low, least)),
                                          _mm_castpd_ps(_mm_cmpeq_pd(high, least)), 0x88));
  };
  return static_cast<unsigned>(matches(a, b) | matches(c, d) << 4);
#elif defined(NC_ARM64)
  const float64x2_t a = vld1q_f64(numbers);
  const float64x2_t b = vld1q_f64(numbers + 2);
  const float64x2_t c = vld1q_f64(numbers + 4);
  const float64x2_t d = vld1q_f64(numbers + 6);
  const float64x2_t pair = vminq_f64(vminq_f64(a, b), vminq_f64(c, d));
  const float64x2_t least = vpminq_f64(pair, pair);
  const auto matches = [least](float64x2_t low, float64x2_t high) NC_INLINE_LAMBDA {
    return vreinterpretq_u16_u32(vuzp1q_u32(vreinterpretq_u32_u64(vceqq_f64(low, least)),
                                            vreinterpretq_u32_u64(vceqq_f64(high, least))));
  };
  const uint16x8_t bits = vmovl_u8(vcreate_u8(0x8040201008040201));
  return vaddvq_u16(vandq_u16(vuzp1q_u16(matches(a, b), matches(c, d)), bits));
#else
  const double least = *std::min_element(numbers, numbers + 8);
  unsigned lanes = 0;
  for (std::size_t i = 0; i < 8; ++i) lanes |= unsigned{numbers[i] == least} << i;
  return lanes;
#endif
}

}  // namespace nc
