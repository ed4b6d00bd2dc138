#pragma once

// Makes allocations fail on demand. The linker sends every `operator new` and `mmap` of the
// program under test through faults.cpp.

#include <cstddef>
#include <cstdint>

namespace nc::test {

/// Makes the `nth` allocation from now fail, or none if it is 0. Returns how many allocations the
/// previous request had still to go: 0 if it took effect.
std::int64_t failAllocation(std::int64_t nth);

/// Makes every allocation of more than `bytes` fail.
void limitAllocations(std::size_t bytes);

}  // namespace nc::test
