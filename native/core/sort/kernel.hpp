#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "core/simd/cpu.hpp"
#include "core/sort/sort.hpp"

namespace nc::sorting {

/// The two steps of a quicksort that each CPU path does in its own way. Whatever another thread
/// writes meanwhile, both stay within their array.
template <class T>
struct Kernel {
  /// Moves the values below `pivot` to the front and counts them. `size` is above `shortLimit`.
  /// Once cancelled it may give up, and return 0.
  std::size_t (*partition)(T* values, std::size_t size, T pivot, const SortOptions& options);
  /// `size` is at most `shortLimit`.
  void (*sortShort)(T* values, std::size_t size);
  /// At least 16.
  std::size_t shortLimit;
};

/// Every other type is sorted as one of these two.
struct Kernels {
  Kernel<std::int32_t> narrow;
  Kernel<std::int64_t> wide;
};

extern const Kernels kScalarKernels;
#if defined(NC_X64)
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512Kernels;
#elif defined(NC_ARM64)
extern const Kernels kNeonKernels;
#endif

inline const Kernels& kernelsFor(CpuPath path) {
  switch (bestCpuPath(path)) {
#if defined(NC_X64)
    case CpuPath::avx512:
      return kAvx512Kernels;
    case CpuPath::avx2:
      return kAvx2Kernels;
#elif defined(NC_ARM64)
    case CpuPath::neon:
      return kNeonKernels;
#endif
    default:
      return kScalarKernels;
  }
}

/// The kernel for the widest supported path up to `path`.
template <class T>
const Kernel<T>& kernelFor(CpuPath path) {
  if constexpr (std::is_same_v<T, std::int32_t>) {
    return kernelsFor(path).narrow;
  } else {
    return kernelsFor(path).wide;
  }
}

}  // namespace nc::sorting
