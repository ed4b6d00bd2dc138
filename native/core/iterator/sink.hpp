#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <utility>

#include "core/iterator/reassignable.hpp"

namespace nc {

/// An output iterator that calls a function with each element written to it. A copy of the iterator
/// has a copy of the function.
template <std::copy_constructible Function>
class SinkIterator {
  /// Not the iterator itself, whose own assignment a generic function would take for an element.
  struct Inlet {
    template <class Element>
      requires std::invocable<Function&, Element>
    const Inlet& operator=(Element&& element) const {
      static_cast<void>(std::invoke(function, std::forward<Element>(element)));
      return *this;
    }

    Function& function;
  };

 public:
  using iterator_category = std::output_iterator_tag;
  using value_type = void;
  using reference = void;
  using pointer = void;
  using difference_type = std::ptrdiff_t;

  SinkIterator() = default;
  explicit SinkIterator(const Function& function) : function_(function) {}

  Inlet operator*() { return {*function_}; }
  SinkIterator& operator++() { return *this; }
  /// Not a copy, or `*it++ = x` would lose what a mutable function has noted.
  SinkIterator& operator++(int) { return *this; }

 private:
  Reassignable<Function> function_;
};

/// An output iterator that calls `function` with each element. O(1).
template <std::copy_constructible Function>
SinkIterator<Function> sink(Function function) {
  return SinkIterator<Function>(function);
}

}  // namespace nc
