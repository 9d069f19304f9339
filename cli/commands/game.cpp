#include "cli/ask.hpp"
#include "cli/command.hpp"
#include "cli/help.hpp"

namespace ergon::cli {

Command game_command() {
  return {api::Command::game,
          "MODEL...",
          "Does player A win?",
          "Player B moves in the adversary states. With the objective reach, A must force the play into an\n"
          "accepting state, and an edge of B that would run out of energy is disabled. With survive, A must\n"
          "keep the play going for ever, and such an edge wins for B. A .pg file is a survival game.\n\n" +
              engines_help(api::Command::game),
          {{"examples/solar.ea --objective survive --all-states --witness", "The least credits, and both strategies."},
           {"examples/solar.ea --accepting night --energy 0", "A reachability game."}},
          Command::Prints::verdict,
          ask};
}

}  // namespace ergon::cli
