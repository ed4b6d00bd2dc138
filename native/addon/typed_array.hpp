#pragma once

#include <node_api.h>

#include <array>
#include <cstddef>

#include "addon/mailbox.hpp"
#include "core/sort/column.hpp"

namespace nc::addon {

/// A typed array's elements, which are valid until JavaScript next runs. Another thread may write
/// them at any time. A detached array is empty.
inline Column columnOf(napi_env env, napi_value array) {
  using enum NumberType;
  // In the order of `napi_typedarray_type`.
  static constexpr std::array kTypes{i8, u8, u8, i16, u16, i32, u32, f32, f64, i64, u64};

  // Node leaves this unwritten for a kind that it does not know.
  auto type = static_cast<napi_typedarray_type>(kTypes.size());
  std::size_t size = 0;
  void* data = nullptr;
  require(napi_get_typedarray_info(env, array, &type, &size, &data, nullptr, nullptr) == napi_ok);
  require(static_cast<std::size_t>(type) < kTypes.size());
  return {kTypes[type], data, data == nullptr ? 0 : size};
}

}  // namespace nc::addon
