// libFuzzer's entry. Each fuzzer is this file, compiled with the name of its target.

#include "input.hpp"

#if !defined(NC_FUZZ_TARGET)
#define NC_FUZZ_TARGET mailbox
#endif

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  nc::fuzz::NC_FUZZ_TARGET(nc::fuzz::Input({data, size}));
  return 0;
}
