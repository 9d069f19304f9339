#include "python/native/patient_call.hpp"

#include <pybind11/pybind11.h>
#include <chrono>
#include <future>

#include <vector>

#include "api/include/ergon/errors.hpp"
#include "python/native/number_memory.hpp"
#include "python/native/worker.hpp"

namespace ergon::python {
namespace {

namespace py = pybind11;
using namespace std::chrono_literals;

struct Job {
  explicit Job(const Limits& limits)
      : context({limits.first, limits.second, [this](const std::string& warning) { warnings.push_back(warning); }}) {}

  std::vector<std::string> warnings;
  api::Context context;
};

/// Waits without the GIL.
template <class Wait>
bool without_gil(const Wait& wait) {
  PyThreadState* const state = PyEval_SaveThread();
  const bool result = wait();
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    // The interpreter is ending, and unwinds this thread. The destructors on the way would need the GIL.
    for (;;) std::this_thread::sleep_for(1h);
  }
  return result;
}

bool is_ready(const std::future<void>& done, std::chrono::milliseconds wait) {
  return done.wait_for(wait) == std::future_status::ready;
}

}  // namespace

void run_patiently(const Limits& limits, std::function<void(const api::Context&)> work) {
  constexpr auto look = 50ms;
  constexpr auto grace = 500ms;
  // Watching a timeout takes a thread, which a quick question need not wait for.
  const bool watches_later = limits.first > std::chrono::duration<double>(look).count() && !limits.second;
  const auto job = std::make_shared<Job>(watches_later ? Limits{} : limits);
  const std::uint64_t refusals = refused_allocations();
  std::packaged_task<void()> task([job, work = std::move(work)] { work(job->context); });
  std::future<void> done = task.get_future();
  run_elsewhere(std::move(task));
  const auto is_done_within = [&](std::chrono::milliseconds wait) {
    return without_gil([&] { return is_ready(done, wait); });
  };
  const bool was_quick = without_gil([&] { return happens_soon([&] { return is_ready(done, 0ms); }); });
  if (!was_quick && watches_later) job->context.set_timeout(limits.first.value());
  while (!was_quick && !is_done_within(look)) {
    if (refused_allocations() != refusals) {
      job->context.cancel();
      is_done_within(grace);
      throw api::Undecided("out of memory");
    }
    if (PyErr_CheckSignals() != 0) {
      const py::error_already_set raised;
      job->context.cancel();
      is_done_within(grace);
      throw py::error_already_set(raised);
    }
    if (const auto reason = job->context.stop_reason(); reason && !is_done_within(grace)) throw api::Undecided(*reason);
  }
  for (const std::string& warning : job->warnings)
    py::module_::import("ergon.errors").attr("_warn")(py::bytes(warning));
  done.get();
}

}  // namespace ergon::python
