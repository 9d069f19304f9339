#include "cli/ask.hpp"
#include "cli/command.hpp"
#include "cli/help.hpp"

namespace ergon::cli {

Command cover_command() {
  return {api::Command::cover,
          "NET...",
          "Can a net reach a marking at or above its target?",
          "Reads mist .spec, BFC .tts, PNML and LoLA files. Yes is what other tools call unsafe. Zero tests,\n"
          "inhibitor arcs, exact targets and coloured nets are refused.\n\n"
          "With --properties each property gets a line, and --timeout is for each. The exit code is 3 if any\n"
          "of them is unknown, and --expect is about each.\n\n" +
              engines_help(api::Command::cover),
          {{"examples/mutex.spec", "Two processes are never in the critical section together."},
           {"examples/mutex.spec --initial 'idle>=1,lock=2' --witness", "With two locks they are, and this is how."},
           {"examples/threads.tts --target '1|2,2'", "A target of a thread transition system."},
           {"examples/mutex.spec --target 'AG critical + lock <= 1'", "A formula about all markings."},
           {"examples/workshop.pnml --properties examples/workshop.xml", "A property file of the contest."},
           {"examples/workshop.pnml --all-transitions", "One transition can never fire."}},
          Command::Prints::verdict,
          ask};
}

}  // namespace ergon::cli
