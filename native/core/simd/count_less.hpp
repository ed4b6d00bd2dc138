#pragma once

#include "core/simd/cpu.hpp"
#include "core/word.hpp"

namespace nc {

inline constexpr unsigned kMaxCountLessWords = 64;

/// Counts the words below `key` among `count` ascending ones, reading no others.
/// On words out of order the answer is still at most `count`.
using CountLess = unsigned (*)(const Word* words, unsigned count, Word key);

/// The kernel for the widest supported path up to `path`.
CountLess countLessFor(CpuPath path);

}  // namespace nc
