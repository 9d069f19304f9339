#include "cli/ask.hpp"
#include "cli/command.hpp"

namespace ergon::cli {
namespace {

ExitCode run_game(Job& job) {
  const std::optional<std::string>& name = job.options().objective;
  const bool survive = name && choose("objective", *name, {"reach", "survive"}) == 1;
  return ask(job, survive ? Objective::survive : Objective::game);
}

}  // namespace

Command game_command() {
  std::vector<std::string_view> options = question_options();
  options.emplace_back("objective");
  return {"game",
          "MODEL...",
          "Does player A win?",
          "Player B moves in the adversary states. With the objective reach, A must force the play into an\n"
          "accepting state, and an edge of B that would run out of energy is disabled. With survive, A must\n"
          "keep the play going for ever, and such an edge wins for B. A .pg file is a survival game.\n\n" +
              engines_help({"potentials", "improvement", "iteration", "one-player", "thresholds", "projections",
                            "explore", "game1"}),
          options,
          {{"examples/solar.ea --objective survive --all-states --witness", "The least credits, and both strategies."},
           {"examples/solar.ea --accepting night --energy 0", "A reachability game."}},
          Command::Prints::verdict,
          run_game};
}

}  // namespace ergon::cli
