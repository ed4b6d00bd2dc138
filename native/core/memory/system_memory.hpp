#pragma once

#include <cstddef>

namespace nc {

inline constexpr std::size_t kHugePageBytes = std::size_t{2} << 20;

/// Zeroed memory straight from the operating system, which costs nothing until it is touched.
/// `kHugePageBytes` or more are aligned to that size. A huge page is resident whole, so those are
/// asked for only within the first `hugeBytes`. Throws `std::bad_alloc`.
void* mapMemory(std::size_t bytes, std::size_t hugeBytes);

void unmapMemory(void* start, std::size_t bytes) noexcept;

/// Asks the C library to give back what has been freed among its small blocks.
void trimMalloc() noexcept;

}  // namespace nc
