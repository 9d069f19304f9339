#include "cli/command.hpp"

namespace ergon::cli {
namespace {

ExitCode run_crosscheck(Job& job) {
  const api::Options& options = job.options().library;
  const api::Crosscheck result = job.input().empty() ? api::crosscheck(options, job.context())
                                                     : api::crosscheck(job.load(), options, job.context());
  job.print([&] { return result.json; }, [&] { return result.text; });
  if (result.disagreement) return ExitCode::check_failed;
  return result.is_conclusive ? ExitCode::answered : ExitCode::unknown;
}

}  // namespace

Command crosscheck_command() {
  return {api::Command::crosscheck,
          "[MODEL...]",
          "Put one question to every engine that applies, and to Z3.",
          "The question is reach, or game if the model has an adversary. For a counter machine, Z3 also proves\n"
          "the lemma of each gadget. --steps bounds Z3's search, and a bounded unsat is never taken for a no.\n"
          "With --random, a disagreement is shrunk and printed as a model.\n",
          {{"examples/car.ea --question buchi --energy 12", "Five opinions on the car."},
           {"--random 40 --seed 7", "Small models of every class."}},
          Command::Prints::verdict,
          run_crosscheck};
}

}  // namespace ergon::cli
