#pragma once

#include <concepts>
#include <iterator>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "core/iterator/facade.hpp"

namespace nc {

/// A single pass over what `pull()` returns, until that is an empty `std::optional`.
///
/// Nothing is pulled before it is needed, or after the end. So a loop that stops early loses no
/// input, and another `begin()` goes on from there. Moving this invalidates its iterators.
template <std::invocable Pull>
class Generated {
  using Value = typename std::invoke_result_t<Pull&>::value_type;

 public:
  /// One that is default-constructed is the end of any input. Reading at the end throws
  /// `std::out_of_range`.
  class Iterator : public IteratorFacade<Iterator, std::input_iterator_tag, Value&> {
   public:
    Iterator() = default;
    explicit Iterator(Generated& input) : input_(&input) {}

    [[nodiscard]] bool atEnd() const { return input_ == nullptr || !input_->current(); }
    [[nodiscard]] bool equals(const Iterator& other) const { return atEnd() == other.atEnd(); }

    [[nodiscard]] Value& read() const {
      if (input_ != nullptr) {
        if (std::optional<Value>& element = input_->current()) return *element;
      }
      throw std::out_of_range("there is no element at the end of the input");
    }
    void next() {
      if (!atEnd()) input_->due_ = true;
    }

   private:
    Generated* input_ = nullptr;
  };

  explicit Generated(Pull pull) : pull_(std::move(pull)) {}

  Iterator begin() { return Iterator(*this); }
  Iterator end() { return {}; }

 private:
  std::optional<Value>& current() {
    if (due_) {
      // Not by assignment, which an element such as a map's pair does not have.
      current_.reset();
      if (auto pulled = pull_()) current_.emplace(std::move(*pulled));
      due_ = false;
    }
    return current_;
  }

  Pull pull_;
  std::optional<Value> current_;
  bool due_ = true;
};

template <std::invocable Pull>
Generated<Pull> generate(Pull pull) {
  return Generated<Pull>(std::move(pull));
}

/// For a `pull` that marks its end with a value, as `std::getchar` does with `EOF`.
template <std::invocable Pull, class Marker>
auto generate(Pull pull, Marker end) {
  return nc::generate([pull = std::move(pull), end = std::move(end)]() mutable {
    auto value = pull();
    return value == end ? std::nullopt : std::optional<decltype(value)>(std::move(value));
  });
}

}  // namespace nc
