#include "cli/ask.hpp"
#include "cli/command.hpp"
#include "cli/help.hpp"

namespace ergon::cli {

Command buchi_command() {
  return {api::Command::buchi,
          "MODEL...",
          "Can accepting states be visited for ever?",
          "With an initial energy, here or in the model, the answer is yes or no. Without one it is the least\n"
          "energy that suffices or, with several variables, the frontier of the minimal ones.\n\n" +
              engines_help(api::Command::buchi),
          {{"examples/car.ea --witness", "The least energy with which the car works for ever, and how."},
           {"examples/car.ea --energy 11.999 --expect no", "A check for a script."},
           {"examples/three_states.ea --accepting '*'", "Is there any infinite run?"}},
          Command::Prints::verdict,
          ask};
}

}  // namespace ergon::cli
