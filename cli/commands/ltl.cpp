#include "cli/ask.hpp"
#include "cli/command.hpp"
#include "cli/help.hpp"

namespace ergon::cli {

Command ltl_command() {
  return {api::Command::ltl,
          "MODEL...",
          "Does some, or every, feasible infinite run satisfy a formula?",
          "Formulas are in Spot's or Spin's spelling. In an .ea model a position is a state, and its name and\n"
          "labels hold there. In a timed model it is an edge: its events hold, the locations after it, and\n"
          "dT if time has passed since the edge before. Without an energy, --forall is about every energy.\n\n"
          "--forall ignores runs that die. To ask whether every run survives, use\n"
          "'ergon game --objective survive --all-adversary'.\n\n" +
              engines_help(api::Command::ltl),
          {{"examples/car.ea --exists 'GF W'", "The least energy with which the car works again and again."},
           {"examples/car.ea --forall '[]<> W' --energy 12", "It may also stay at the station for ever."},
           {"examples/rover.tck --exists 'GF send' --least-capacity", "The smallest battery for a timed model."}},
          Command::Prints::verdict,
          ask};
}

}  // namespace ergon::cli
