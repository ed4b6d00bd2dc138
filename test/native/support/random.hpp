#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <random>

namespace nc::test {

/// Prints its seed, and replays the one in the environment variable SEED.
class Random {
 public:
  Random() {
    const char* given = std::getenv("SEED");
    const std::uint64_t seed =
        given != nullptr ? std::strtoull(given, nullptr, 10) : std::random_device()();
    std::cout << "SEED=" << seed << '\n';
    engine.seed(seed);
  }

  std::uint64_t word() { return engine(); }
  std::uint32_t below(std::size_t limit) { return static_cast<std::uint32_t>(engine() % limit); }
  bool oneIn(std::size_t chances) { return below(chances) == 0; }

  std::mt19937_64 engine;
};

}  // namespace nc::test
