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
          "keep the play going for ever, and such an edge wins for B. With buchi, she must also visit\n"
          "accepting states again and again. A .pg file is a survival game.\n\n"
          "In a chance state any edge may be taken. A must never run out, whatever happens, and must meet\n"
          "her goal with probability 1. Chance and buchi need one variable.\n\n" +
              engines_help(api::Command::game),
          {{"examples/solar.ea --objective survive --all-states --witness", "The least credits, and both strategies."},
           {"examples/solar.ea --accepting night --energy 0", "A reachability game."},
           {"examples/weather.ea --objective buchi --least-capacity", "The smallest battery for any weather."},
           {"examples/cabin.ea --objective survive --all-adversary", "Does every run go on for ever?"}},
          Command::Prints::verdict,
          ask};
}

}  // namespace ergon::cli
