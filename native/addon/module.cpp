// The addon's exports. They hold no state: each evaluation of the package calls `open` for its own.

#include <napi.h>

#include <new>
#include <string>

#include "addon/binding.hpp"

namespace nc::addon {
namespace {

/// `cpuPath(limit?)`: the widest path that this CPU has, up to `limit`; undefined if that is no
/// path.
Napi::Value cpuPath(const Napi::CallbackInfo& info) {
  const auto limit =
      info[0].IsString() ? parseCpuPath(info[0].As<Napi::String>().Utf8Value()) : CpuPath::avx512;
  if (!limit) return info.Env().Undefined();
  return Napi::String::New(info.Env(), std::string(nameOf(bestCpuPath(*limit))));
}

/// `open(mailbox, cpuPath)`: the functions of a new context.
Napi::Value open(const Napi::CallbackInfo& info) {
  try {
    const auto path = parseCpuPath(info[1].As<Napi::String>().Utf8Value());
    return bind(info.Env(), info[0], bestCpuPath(path.value_or(CpuPath::scalar)));
  } catch (const std::bad_alloc&) {
    throw Napi::RangeError::New(info.Env(), "Out of memory");
  }
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports.DefineProperties({
      Napi::PropertyDescriptor::Value("layout", describeLayout(env)),
      Napi::PropertyDescriptor::Value("cpuPath", Napi::Function::New<cpuPath>(env, "cpuPath")),
      Napi::PropertyDescriptor::Value("open", Napi::Function::New<open>(env, "open")),
  });
  return exports;
}

}  // namespace

NODE_API_MODULE(native_collections, initialize)

}  // namespace nc::addon
