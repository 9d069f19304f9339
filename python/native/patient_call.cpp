#include "python/native/patient_call.hpp"

#include <pybind11/pybind11.h>
#include <chrono>
#include <future>

#include <vector>

#include "api/include/ergon/errors.hpp"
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

bool is_done_within(const std::future<void>& done, std::chrono::milliseconds time) {
  const py::gil_scoped_release others_may_run;
  const auto is_done = [&](std::chrono::milliseconds wait) { return done.wait_for(wait) == std::future_status::ready; };
  return happens_soon([&] { return is_done(0ms); }) || is_done(time);
}

}  // namespace

void run_patiently(const Limits& limits, std::function<void(const api::Context&)> work) {
  constexpr auto look = 50ms;
  constexpr auto grace = 500ms;
  const auto job = std::make_shared<Job>(limits);
  std::packaged_task<void()> task([job, work = std::move(work)] { work(job->context); });
  std::future<void> done = task.get_future();
  run_elsewhere(std::move(task));
  while (!is_done_within(done, look)) {
    if (PyErr_CheckSignals() != 0) {
      const py::error_already_set raised;
      job->context.cancel();
      is_done_within(done, grace);
      throw py::error_already_set(raised);
    }
    if (const auto reason = job->context.stop_reason(); reason && !is_done_within(done, grace))
      throw api::Undecided(*reason);
  }
  for (const std::string& warning : job->warnings)
    py::module_::import("ergon.errors").attr("_warn")(py::bytes(warning));
  done.get();
}

}  // namespace ergon::python
