#include "cli/command.hpp"

namespace ergon::cli {

Command encode_command() {
  return {api::Command::encode,
          "MODEL",
          "Print the result of a reduction as a model.",
          "To solve a machine's encoding and get the machine's run back, give its name to 'reach' as the engine.\n\n"
          "Encodings:\n"
          "  flat4      a two-counter machine as a four-dimensional flat energy automaton\n"
          "  game2      a two-counter machine as a two-dimensional integer game\n"
          "  game1      a two-dimensional integer game, or a machine, as a one-dimensional flat game\n"
          "  automaton  a timed or HOA model, or a product with a property, as a question for 'buchi'\n",
          {{"examples/doubling.cm --to flat4", "The machine without zero tests."},
           {"examples/doubling.cm --to game1 -o game.ea", "The machine as a game with one variable."},
           {"examples/car.tck --to automaton --accepting W", "The paper's timed car as an energy automaton."}},
          Command::Prints::product,
          [](Job& job) {
            job.print_text(api::encode(job.load(), job.options().library, job.context()));
            return ExitCode::answered;
          }};
}

}  // namespace ergon::cli
