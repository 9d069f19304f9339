#pragma once

#include <atomic>
#include <chrono>
#include <thread>

#include "api/include/ergon/context.hpp"
#include "api/include/ergon/errors.hpp"
#include "api/include/ergon/model.hpp"
#include "core/budget.hpp"
#include "core/text/json.hpp"
#include "formats/any_model.hpp"

namespace ergon {

struct api::Context::Data {
  Settings settings;
  Budget budget;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  std::atomic<double> timeout = 0;
  std::jthread monitor;  ///< Only if there is a limit to keep, or progress to report.
};

struct api::Model::Data {
  std::string name;
  Format format;
  AnyModel content;
  std::vector<std::string> warnings;
  double reading_seconds;
};

/// Throws the exception that is being handled as one of the installed header's. `model` is the place of a Misfit.
[[noreturn]] void rethrow_for_caller(const std::string& model);

/// Runs the body of a function of the installed headers.
template <class Work>
auto guarded(const std::string& model, const Work& work) {
  try {
    return work();
  } catch (...) {
    rethrow_for_caller(model);
  }
}

/// One call of the library about a model: its budget, and the warnings that it gives.
class Call {
 public:
  Call(const api::Model& model, const api::Context& context)
      : model_(model), context_(context), warnings_(model.warnings()), start_(context.seconds()) {}
  ~Call() { context_.data().budget.set_subject(nullptr); }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  const api::Model& model() const { return model_; }
  const AnyModel& content() const { return model_.data()->content; }
  Format format() const { return model_.data()->format; }
  const Budget& budget() const { return context_.data().budget; }
  bool has_memory_limit() const { return context_.data().settings.memory.has_value(); }
  /// With the time that reading the model took.
  double seconds() const { return model_.data()->reading_seconds + context_.seconds() - start_; }
  /// Lets the solvers report their bounds for the model as progress.
  void watch(const Automaton& model) const { context_.data().budget.set_subject(&model); }

  /// About the model as a whole.
  void warn(const std::string& message) { warn(Origin{model_.name()}, message); }
  void warn(const Origin& origin, const std::string& message) { pass_on(origin.describe("warning: " + message)); }
  void pass_on_warnings(const Source& source);
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void pass_on(const std::string& warning);

  const api::Model& model_;
  const api::Context& context_;
  std::vector<std::string> warnings_;
  double start_;
};

/// An object with the keys that begin each line of `--json`.
Json json_about(const std::string& model, const std::vector<std::string>& warnings);

}  // namespace ergon
