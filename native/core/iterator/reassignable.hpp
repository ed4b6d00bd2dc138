#pragma once

#include <concepts>
#include <optional>

namespace nc {

/// Holds a `T` that may lack assignment and a default constructor, as a lambda that captures does.
template <std::copy_constructible T>
class Reassignable {
 public:
  Reassignable() = default;
  explicit Reassignable(const T& value) : value_(value) {}
  Reassignable(const Reassignable&) = default;

  Reassignable& operator=(const Reassignable& other) {
    if (this != &other && other.value_) value_.emplace(*other.value_);
    return *this;
  }

  // NOLINTBEGIN(bugprone-unchecked-optional-access): empty only in a singular iterator
  T& operator*() { return *value_; }
  const T& operator*() const { return *value_; }
  const T* operator->() const { return &*value_; }
  // NOLINTEND(bugprone-unchecked-optional-access)

 private:
  std::optional<T> value_;
};

}  // namespace nc
