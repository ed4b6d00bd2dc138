// The entry of the addon that is built for tests: the real one, and `failAllocation(nth)`.

#include <napi.h>

#include "faults.hpp"

/// The build gives module.cpp's entry this name.
extern "C" napi_value registerRealAddon(napi_env env, napi_value exports);

namespace nc::test {
namespace {

Napi::Value fail(const Napi::CallbackInfo& info) {
  const std::int64_t left = failAllocation(info[0].As<Napi::Number>().Int64Value());
  return Napi::Number::New(info.Env(), static_cast<double>(left));
}

}  // namespace
}  // namespace nc::test

// NOLINTNEXTLINE(readability-identifier-naming): Node's name
extern "C" NAPI_MODULE_EXPORT napi_value napi_register_module_v1(napi_env env, napi_value exports) {
  Napi::Object(env, exports).Set("failAllocation", Napi::Function::New<nc::test::fail>(env));
  return registerRealAddon(env, exports);
}
