#pragma once

#include <cstddef>
#include <cstdint>

#include "core/simd/cpu.hpp"
#include "core/word.hpp"

#if defined(_MSC_VER)
#include <intrin.h>
#endif

namespace nc {

inline constexpr std::size_t kCacheLine = 64;

/// Starts loading the line `offset` bytes past `base`, which need not be inside any object.
NC_ALWAYS_INLINE void prefetch(const void* base, std::size_t offset = 0) {
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(base) + offset;
  const auto* line = reinterpret_cast<const char*>(address);  // NOLINT(performance-no-int-to-ptr)
#if !defined(_MSC_VER)
  __builtin_prefetch(line);
#elif defined(NC_X64)
  _mm_prefetch(line, _MM_HINT_T0);
#else
  __prefetch(line);
#endif
}

/// Starts loading `Bytes` bytes at once, so that their cache misses overlap.
template <std::size_t Bytes>
NC_ALWAYS_INLINE void prefetchSpan(const void* base, std::size_t offset = 0) {
  if constexpr (Bytes > 0) prefetch(base, offset);
  if constexpr (Bytes > kCacheLine) prefetchSpan<Bytes - kCacheLine>(base, offset + kCacheLine);
}

}  // namespace nc
