#include "ergon/cli/ask.hpp"

#include "ergon/algebra/model/classify.hpp"
#include "ergon/algebra/solvers/solve.hpp"
#include "ergon/cli/load.hpp"
#include "ergon/cli/log.hpp"
#include "ergon/formats/answer/answer_json.hpp"
#include "ergon/formats/answer/answer_text.hpp"

namespace ergon::cli {
namespace {

Answer solve(const Job& job, const Automaton& model, const Question& question) {
  const bool by_matrix = choose("engine", job.options().engine.value_or("auto"), {"matrix", "auto", "graph"}) == 0;
  const ModelClass model_class = classify(model);
  if (model_class.game) {
    log_warning(job.input() + ": warning: this question lets the run choose at adversary states too");
  }
  if (model_class.dimension > 1) return Answer::unknown("no engine answers this for several variables");
  if (model_class.flat || model_class.polynomial) {
    return Answer::unknown("no engine answers this for " + function_class_name(model_class) + " functions");
  }
  return (by_matrix ? solve_by_matrix : solve_by_graph)(model, question, job.budget());
}

}  // namespace

std::vector<std::string_view> question_options() {
  return {"energy", "least", "all-states", "from",   "accepting", "witness",
          "engine", "steps", "threads",    "expect", "format"};
}

ExitCode ask(Job& job, Objective objective) {
  const Automaton model = load_automaton(job);
  const Question question = question_for(job, model, objective);
  const Answer answer = solve(job, model, question);
  return job.print(
      answer, [&](Json& object) { add_answer(object, answer, model.state_names()); },
      [&](std::ostream& out) {
        write_answer(out, answer, question, phrases_for(objective), model.state_names());
        if (answer.witness) write_witness(out, model, question, *answer.witness);
      });
}

}  // namespace ergon::cli
