#include "cli/command.hpp"
#include "cli/help.hpp"
#include "core/text_stream.hpp"

namespace ergon::cli {
namespace {

ExitCode run_generate(Job& job) {
  const auto write = [&](std::ostream& out) { api::generate(out, job.input(), job.options().library, job.context()); };
  if (!job.options().json) {
    job.stream(write);
    return ExitCode::answered;
  }
  TextStream text;
  write(text);
  job.print_text(std::string(text.view().substr(text.view().find('\n') + 1)));  // Without the comment.
  return ExitCode::answered;
}

}  // namespace

Command generate_command() {
  return {
      api::Command::generate,
      "FAMILY",
      "Write a seeded model of a benchmark family.",
      "The same options give the same model on every machine.\n\n" + table_of_choices("Families", api::families()),
      {{"ring --states 5 --edges 5", "A small ring that loses 1 in each round."},
       {"potential --states 10000 --seed 7 -o hard.ea", "A model in which Bellman-Ford has to settle every state."}},
      Command::Prints::product,
      run_generate};
}

}  // namespace ergon::cli
