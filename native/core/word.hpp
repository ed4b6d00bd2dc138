#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#if defined(_MSC_VER)
#include <cstdlib>
#define NC_ALWAYS_INLINE __forceinline
#define NC_INLINE_LAMBDA
#define NC_NOINLINE __declspec(noinline)
#else
#define NC_ALWAYS_INLINE inline __attribute__((always_inline))
#define NC_INLINE_LAMBDA __attribute__((always_inline))
#define NC_NOINLINE __attribute__((noinline))
#endif

namespace nc {

static_assert(std::endian::native == std::endian::little && sizeof(void*) == 8);

/// The unit that containers store: a fixed key, or one cell of an element's row.
using Word = std::uint64_t;

template <class T>
T loadUnaligned(const void* from) {
  T value;
  std::memcpy(static_cast<void*>(&value), from, sizeof value);
  return value;
}

template <class T>
void storeUnaligned(void* to, T value) {
  std::memcpy(to, static_cast<const void*>(&value), sizeof value);
}

/// Converts to or from big-endian, where integer order and byte order agree.
inline Word swapBytes(Word word) {
#if defined(_MSC_VER)
  return _byteswap_uint64(word);
#else
  return __builtin_bswap64(word);
#endif
}

}  // namespace nc
