#pragma once

#include <cstddef>

namespace nc {

/// Zeroed memory straight from the operating system.
struct Mapping {
  void* start = nullptr;
  void* reservation = nullptr;  // what the system knows it by; `start` is aligned within it
  std::size_t bytes = 0;
};

inline constexpr std::size_t kHugePageBytes = std::size_t{2} << 20;

/// Maps a multiple of `kHugePageBytes`, aligned to that size. Throws `std::bad_alloc`.
Mapping mapAligned(std::size_t bytes, bool preferHugePages);

void unmap(Mapping mapping) noexcept;

/// The same, for a caller that kept only the start and the size.
void unmap(void* start, std::size_t bytes) noexcept;

}  // namespace nc
