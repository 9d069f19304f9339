#include <sstream>

#include "ergon/algebra/model/transform.hpp"
#include "ergon/cli/command.hpp"
#include "ergon/cli/load.hpp"
#include "ergon/encodings/machines/encoding.hpp"
#include "ergon/formats/ea/ea.hpp"

namespace ergon::cli {
namespace {

ExitCode run(Job& job) {
  if (!job.options().to) fail_usage("say which encoding with --to flat4, game2 or game1");
  const std::size_t choice = choose("encoding", *job.options().to, {"flat4", "game2", "game1"});
  const Automaton model = load_automaton(job);
  const Automaton source = with_question(model, question_for(job, model, Objective::reach));
  const Encoding encoding =
      choice == 0 ? encode_flat4(source) : (choice == 1 ? encode_game2(source) : encode_game1(source));
  std::ostringstream text;
  text << (choice == 0 ? "# 'ergon reach'" : "# 'ergon game'") << " on this model gives the answer of its source.\n";
  if (choice != 1)
    text << "# The counters (a, b) are encoded as " << (choice == 0 ? "y = 2^a 3^b and x = 1/y.\n" : "x = 2^a 3^b.\n");
  write_ea(text, encoding.model, encoding.comments);
  job.print_text(text.str());
  return ExitCode::answered;
}

}  // namespace

Command encode_command() {
  return {"encode",
          "MODEL",
          "Print the result of a reduction as a model.",
          "Encodings:\n"
          "  flat4  a two-counter machine as a four-dimensional flat energy automaton\n"
          "  game2  a two-counter machine as a two-dimensional integer game\n"
          "  game1  a two-dimensional integer game, or a machine, as a one-dimensional flat game\n\n"
          "To solve an encoding and get the machine's run back, give its name to 'reach' as the engine.\n",
          {"to", "energy", "from", "accepting", "format"},
          {{"examples/doubling.cm --to flat4", "The machine without zero tests."},
           {"examples/doubling.cm --to game1 -o game.ea", "The machine as a game with one variable."}},
          Command::Prints::product,
          run};
}

}  // namespace ergon::cli
