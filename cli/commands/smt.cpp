#include "cli/command.hpp"

namespace ergon::cli {

Command smt_command() {
  return {api::Command::smt,
          "MODEL",
          "Print a question as SMT-LIB 2.",
          "The script is sat exactly when there is a witness within the given steps. With --horn it is unsat\n"
          "exactly when an accepting state can be reached at all. Without an energy, or with --least, the solver\n"
          "chooses any. There is no script for survival.\n",
          {{"examples/car.ea --question buchi --energy 12 --steps 4", "Pipe this into 'z3 -in' or 'cvc5 --lang smt2'."},
           {"examples/doubling.cm --horn", "Does the machine halt?"}},
          Command::Prints::product,
          [](Job& job) {
            job.print_text(api::smt(job.load(), job.options().library, job.context()));
            return ExitCode::answered;
          }};
}

}  // namespace ergon::cli
