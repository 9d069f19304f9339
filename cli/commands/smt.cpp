#include "cli/command.hpp"
#include "cli/load.hpp"
#include "core/text_stream.hpp"
#include "encodings/smt/scripts.hpp"

namespace ergon::cli {
namespace {

ExitCode run_smt(Job& job) {
  constexpr std::uint64_t most_steps = 100'000;
  const Options& options = job.options();
  const auto objective =
      static_cast<Objective>(choose("question", options.question.value_or("reach"), {"reach", "buchi", "game"}));
  if (options.horn && (objective != Objective::reach || options.steps))
    fail_usage("--horn is for --question reach, and takes no --steps");
  if (!options.horn && !options.steps)
    fail_usage("give a bound with --steps N, or ask for unbounded Horn clauses with --horn");
  if (options.steps > most_steps) fail_usage("--steps may be at most " + std::to_string(most_steps) + " here");
  const Automaton model = load_automaton(job);
  const Question question = question_for(job, model, objective);
  TextStream script;
  if (options.horn) {
    smt::write_horn(script, model, question);
  } else {
    smt::write_bounded(script, model, question, *options.steps, job.budget());
  }
  job.print_text(script.str());
  return ExitCode::answered;
}

}  // namespace

Command smt_command() {
  return {"smt",
          "MODEL",
          "Print a question as SMT-LIB 2.",
          "The script is sat exactly when there is a witness within the given steps. With --horn it is unsat\n"
          "exactly when an accepting state can be reached at all. Without an energy, or with --least, the solver\n"
          "chooses any. There is no script for survival.\n",
          {"question", "steps", "horn", "energy", "least", "from", "accepting", "format"},
          {{"examples/car.ea --question buchi --energy 12 --steps 4", "Pipe this into 'z3 -in' or 'cvc5 --lang smt2'."},
           {"examples/doubling.cm --horn", "Does the machine halt?"}},
          Command::Prints::product,
          run_smt};
}

}  // namespace ergon::cli
