#include "cli/ask.hpp"
#include "cli/command.hpp"
#include "cli/help.hpp"

namespace ergon::cli {

Command bound_command() {
  return {api::Command::bound,
          "NET...",
          "How many tokens can each place of a net hold?",
          "Gives the most tokens of any reachable marking, or inf. Yes means that no bound is inf. A net is safe\n"
          "if no place can hold more than one token. At a limit, it prints the bounds that are known.\n\n" +
              engines_help(api::Command::bound),
          {{"examples/workshop.pnml", "The bound of each place."},
           {"examples/mutex.spec --places critical,lock --witness", "The bound of a sum, and a run that reaches it."}},
          Command::Prints::verdict,
          ask};
}

}  // namespace ergon::cli
