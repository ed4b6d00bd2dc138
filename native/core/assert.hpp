#pragma once

// `NC_ASSERT(condition)` states an invariant or a precondition. It is checked only where
// `NC_ASSERTIONS` is defined, which must be in all of a program or in none of it.
//
// It is for faults in the code, never for bad input. So it must hold whatever JavaScript passes
// to the addon, and whatever another thread writes to an array that is being sorted.

#if defined(NC_ASSERTIONS)

#include <cstdio>
#include <cstdlib>

#include "core/word.hpp"

namespace nc {

[[noreturn]] inline NC_NOINLINE void assertionFailed(const char* condition, const char* file,
                                                     int line) noexcept {
  std::fprintf(stderr, "%s:%d: assertion failed: %s\n", file, line, condition);
  std::abort();
}

}  // namespace nc

#define NC_ASSERT(condition) \
  ((condition) ? static_cast<void>(0) : ::nc::assertionFailed(#condition, __FILE__, __LINE__))

#else

// Compiled but never evaluated, so that it cannot rot and what it names counts as used.
#define NC_ASSERT(condition) static_cast<void>(noexcept(static_cast<bool>(condition)))

#endif
