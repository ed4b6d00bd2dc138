#pragma once

#include <vector>

#include "core/simd/cpu.hpp"

namespace nc::test {

inline std::vector<CpuPath> supportedCpuPaths() {
  std::vector<CpuPath> paths;
  for (const CpuPath path : {CpuPath::scalar, CpuPath::neon, CpuPath::avx2, CpuPath::avx512}) {
    if (isSupported(path)) paths.push_back(path);
  }
  return paths;
}

}  // namespace nc::test
