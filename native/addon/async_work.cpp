#include "addon/async_work.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <set>
#include <utility>

#include "addon/heartbeat.hpp"

namespace nc::addon {
namespace {

struct Run;

}  // namespace

struct JobRunner::Runs {
  std::set<Run*> underWay;
  bool hasHeartbeat = false;
  std::size_t references = 1;
};

JobRunner::SharedRuns::SharedRuns() : runs_(new Runs) {}
JobRunner::SharedRuns::SharedRuns(const SharedRuns& other) noexcept : runs_(other.runs_) {
  ++runs_->references;
}
JobRunner::SharedRuns::~SharedRuns() {
  if (--runs_->references == 0) delete runs_;
}

namespace {

/// One run of a job. Node completes it even while the environment is being torn down.
struct Run {
  Run(napi_env inEnv, Job& ofJob, const JobRunner::SharedRuns& among)
      : env(inEnv), job(ofJob), runs(among) {
    runs->underWay.insert(this);
  }
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() {
    runs->underWay.erase(this);
    if (work != nullptr) napi_delete_async_work(env, work);
    if (done != nullptr) napi_delete_reference(env, done);
  }

  napi_env env;
  Job& job;
  const JobRunner::SharedRuns runs;
  napi_ref done = nullptr;
  napi_async_work work = nullptr;
  Status status = Status::badCall;
};

void execute(napi_env /*env*/, void* data) noexcept {
  Run& run = *static_cast<Run*>(data);
  try {
    if (!run.job.cancelled) run.job.run();
    if (!run.job.cancelled) run.status = Status::yes;
  } catch (...) {
    run.status = statusOfException();
  }
}

void complete(napi_env env, napi_status /*status*/, void* data) noexcept {
  const std::unique_ptr<Run> run(static_cast<Run*>(data));
  run->job.running = false;
  if (run->job.released) {
    run->job.destroy();
    return;
  }
  // These fail only in a worker that is being terminated, where nobody is left to tell.
  napi_value done = nullptr;
  napi_value status = nullptr;
  napi_value ignored = nullptr;
  if (napi_get_reference_value(env, run->done, &done) == napi_ok &&
      napi_create_uint32(env, static_cast<std::uint32_t>(run->status), &status) == napi_ok) {
    napi_call_function(env, done, done, 1, &status, &ignored);
  }
}

}  // namespace

void JobRunner::start(napi_env env, Job& job, napi_value done) {
  napi_valuetype type = napi_undefined;
  require(!job.running && napi_typeof(env, done, &type) == napi_ok && type == napi_function);

  auto run = std::make_unique<Run>(env, job, runs_);
  napi_value name = nullptr;
  require(napi_create_string_latin1(env, "native-collections", NAPI_AUTO_LENGTH, &name) == napi_ok);
  require(napi_create_reference(env, done, 1, &run->done) == napi_ok);
  // Async hooks run here, and may release the job.
  job.running = true;
  if (napi_create_async_work(env, nullptr, name, execute, complete, run.get(), &run->work) !=
          napi_ok ||
      napi_queue_async_work(env, run->work) != napi_ok) {
    job.running = false;
    if (job.released) job.destroy();
    throw Failure{Status::badCall};
  }
  static_cast<void>(run.release());  // NOLINT(bugprone-unused-return-value): `complete` takes it
}

void JobRunner::cancelOnTermination(napi_env env, napi_value probe) {
  if (std::exchange(runs_->hasHeartbeat, true)) return;
  const auto beat = [env, runs = runs_](bool alive) {
    if (alive) return runs->hasHeartbeat = !runs->underWay.empty();
    for (const Run* run : runs->underWay) {
      run->job.cancelled = true;
      // One that has not begun would wait its turn behind the work of other threads.
      napi_cancel_async_work(env, run->work);
    }
    return false;
  };
  if (!startHeartbeat(env, probe, beat)) runs_->hasHeartbeat = false;
}

}  // namespace nc::addon
