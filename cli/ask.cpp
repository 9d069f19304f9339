#include "ergon/cli/ask.hpp"

#include "ergon/algebra/model/classify.hpp"
#include "ergon/algebra/solvers/solve.hpp"
#include "ergon/cli/load.hpp"
#include "ergon/cli/load_net.hpp"
#include "ergon/cli/log.hpp"
#include "ergon/formats/answer/answer_json.hpp"
#include "ergon/formats/answer/answer_text.hpp"
#include "ergon/multidim/automata/solve.hpp"

namespace ergon::cli {
namespace {

Answer solve(const Job& job, const Automaton& model, const Question& question) {
  const ModelClass model_class = classify(model);
  if (model_class.game)
    log_warning(job.input() + ": warning: this question lets the run choose at adversary states too");
  if (model_class.flat || model_class.polynomial) {
    return Answer::unknown("no engine answers this for " + function_class_name(model_class) + " functions");
  }
  if (model_class.dimension > 1) {
    if (!is_well_structured(model_class))
      return Answer::unknown("no engine answers this for several rational variables");
    return solve_well_structured(model, question, cover_options(job.options()), job.budget());
  }
  const bool by_matrix = choose("engine", job.options().engine.value_or("auto"), {"matrix", "auto", "graph"}) == 0;
  return (by_matrix ? solve_by_matrix : solve_by_graph)(model, question, job.budget());
}

}  // namespace

std::vector<std::string_view> question_options() {
  return {"energy", "least", "all-states", "from",   "accepting", "witness",
          "engine", "steps", "threads",    "expect", "format"};
}

std::string engines_help() {
  return "Engines:\n"
         "  auto      the fastest that fits the model\n"
         "  graph     one variable: Bellman-Ford with jumps over gaining cycles\n"
         "  matrix    one variable: the paper's matrix algorithm\n"
         "  backward  several variables: the backward search for well-structured systems, alone\n";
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
