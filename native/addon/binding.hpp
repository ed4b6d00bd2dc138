#pragma once

#include <napi.h>

#include "core/simd/cpu.hpp"

namespace nc::addon {

/// Makes a context over `mailbox`, a `Uint8Array`, and returns an object of its functions.
Napi::Object bind(Napi::Env env, Napi::Value mailbox, CpuPath path);

/// The offsets and constants of the mailbox, by name.
Napi::Object describeLayout(Napi::Env env);

}  // namespace nc::addon
