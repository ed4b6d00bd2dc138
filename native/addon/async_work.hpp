#pragma once

#include <node_api.h>

#include "addon/job.hpp"

namespace nc::addon {

/// Queues an idle job on the thread pool. When it ends the event loop calls `done` with its status,
/// unless it was released first.
void startJob(napi_env env, Job& job, napi_value done);

}  // namespace nc::addon
