#include "algebra/solvers/solve.hpp"
#include "cli/command.hpp"
#include "cli/load.hpp"
#include "core/error.hpp"
#include "formats/ea/ea.hpp"
#include "models/automaton/classify.hpp"

namespace ergon::cli {
namespace {

ExitCode run_closure(Job& job) {
  const Automaton model = load_automaton(job);
  const ModelClass model_class = classify(model);
  if (!model_class.is_one_dimensional() || model_class.machine) {
    throw InputError(job.input() +
                     ": error: a closure needs one variable and slopes of at least 1, but this model has " +
                     (model_class.flat ? "a flat function" : "several variables or counters"));
  }
  job.print_text(to_ea(closure_of(model, job.budget())));
  return ExitCode::answered;
}

}  // namespace

Command closure_command() {
  return {"closure",
          "MODEL",
          "Print the matrix star as a model.",
          "The result has the same states. Its edge from s to t gives the most energy with which any run\n"
          "from s, the empty one included, can arrive in t.\n",
          {"format"},
          {{"examples/three_states.ea", "The closure in the paper's figure."},
           {"examples/car.ea -o closure.ea", "Keep it for later questions."}},
          Command::Prints::product,
          run_closure};
}

}  // namespace ergon::cli
