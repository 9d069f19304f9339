#include "cli/ask.hpp"
#include "cli/command.hpp"
#include "cli/help.hpp"

namespace ergon::cli {

Command reach_command() {
  return {api::Command::reach,
          "MODEL...",
          "Can an accepting state be reached?",
          "With an initial energy, here or in the model, the answer is yes or no. Without one it is the least\n"
          "energy that suffices or, with several variables, the frontier of the minimal ones.\n\n" +
              engines_help(api::Command::reach),
          {{"examples/three_states.ea", "The least energy that reaches the goal."},
           {"examples/slow_pump.ea --energy 0 --witness", "A run of 10^30 steps, in a few lines."},
           {"examples/car.ea --accepting R --all-states --json", "The least energy of every state, for a script."}},
          Command::Prints::verdict,
          ask};
}

}  // namespace ergon::cli
