#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/assert.hpp"

namespace nc {

enum class NumberType : std::uint8_t { i8, u8, i16, u16, i32, u32, i64, u64, f32, f64 };

/// Calls `visitor` with a zero of the C++ type that `type` names.
template <class Visitor>
constexpr decltype(auto) withType(NumberType type, const Visitor& visitor) {
  // NOLINTBEGIN(bugprone-branch-clone): each branch calls another instantiation
  switch (type) {
    case NumberType::i8:
      return visitor(std::int8_t{});
    case NumberType::u8:
      return visitor(std::uint8_t{});
    case NumberType::i16:
      return visitor(std::int16_t{});
    case NumberType::u16:
      return visitor(std::uint16_t{});
    case NumberType::i32:
      return visitor(std::int32_t{});
    case NumberType::u32:
      return visitor(std::uint32_t{});
    case NumberType::i64:
      return visitor(std::int64_t{});
    case NumberType::u64:
      return visitor(std::uint64_t{});
    case NumberType::f32:
      return visitor(float{});
    default:
      return visitor(double{});
  }
  // NOLINTEND(bugprone-branch-clone)
}

constexpr std::size_t widthOf(NumberType type) {
  return withType(type, [](auto zero) { return sizeof zero; });
}

/// An array of numbers whose type is known only at run time. It owns nothing.
struct Column {
  NumberType type = NumberType::u8;
  void* data = nullptr;
  std::size_t size = 0;

  [[nodiscard]] std::size_t bytes() const { return size * widthOf(type); }

  /// `T` must be as wide as `type`.
  template <class T>
  [[nodiscard]] std::span<T> as() const {
    NC_ASSERT(sizeof(T) == widthOf(type));
    return {static_cast<T*>(data), size};
  }
};

}  // namespace nc
