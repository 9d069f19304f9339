#include "cli/command.hpp"

namespace ergon::cli {

Command closure_command() {
  return {api::Command::closure,
          "MODEL",
          "Print the matrix star as a model.",
          "The result has the same states. Its edge from s to t gives the most energy with which any run\n"
          "from s, the empty one included, can arrive in t.\n",
          {{"examples/three_states.ea", "The closure in the paper's figure."},
           {"examples/car.ea -o closure.ea", "Keep it for later questions."}},
          Command::Prints::product,
          [](Job& job) {
            job.print_text(api::Closure(job.load(), job.context()).text());
            return ExitCode::answered;
          }};
}

}  // namespace ergon::cli
