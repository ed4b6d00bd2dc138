#include <cstddef>
#include <cstdint>
#include <limits>

#define NC_LANES_TARGET
#include "core/sort/partition.hpp"

namespace nc::sorting {
namespace {

/// One lane, in a general register. Conditional moves keep it free of branches too.
template <class T>
struct ScalarLanes {
  using Value = T;
  using Vector = T;
  static constexpr std::size_t kCount = 1;

  static T load(const T* from) { return *from; }
  static void store(T* to, T value) { *to = value; }
  static T broadcast(T value) { return value; }

  static T loadPadded(const T* from, std::size_t count) {
    static constexpr T kGreatest = std::numeric_limits<T>::max();
    return *(count != 0 ? from : &kGreatest);
  }
  static void storeFirst(T* to, std::size_t count, T value) {
    if (count != 0) *to = value;
  }

  static void order(T& low, T& high) {
    const T least = high < low ? high : low;
    high = high < low ? low : high;
    low = least;
  }

  static unsigned below(T value, T pivot) { return static_cast<unsigned>(value < pivot); }
  static void storeSides(T value, unsigned /*bits*/, T* left, T* right) {
    *left = right[-1] = value;
  }
};

}  // namespace

constinit const Kernels kScalarKernels{kKernelOver<ScalarLanes<std::int32_t>>,
                                       kKernelOver<ScalarLanes<std::int64_t>>};

}  // namespace nc::sorting
