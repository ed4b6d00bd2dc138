#pragma once

#include <node_api.h>

#include "addon/job.hpp"

namespace nc::addon {

/// Runs one context's jobs on the thread pool.
class JobRunner {
 public:
  /// Queues an idle job. When it ends the event loop calls `done` with its status, unless it was
  /// released first.
  void start(napi_env env, Job& job, napi_value done);

  /// Cancels the jobs under way as soon as `probe` can no longer be called. Node waits for the jobs
  /// of a terminated worker before it runs any cleanup hook or finalizer, so those come too late.
  void cancelOnTermination(napi_env env, napi_value probe);

  struct Runs;

  /// A counted reference, since a run may outlive its context. `std::shared_ptr` would need a
  /// newer glibc than the binaries ask for.
  class SharedRuns {
   public:
    SharedRuns();
    SharedRuns(const SharedRuns& other) noexcept;
    SharedRuns& operator=(const SharedRuns&) = delete;
    ~SharedRuns();

    Runs* operator->() const { return runs_; }

   private:
    Runs* runs_;
  };

 private:
  SharedRuns runs_;
};

}  // namespace nc::addon
