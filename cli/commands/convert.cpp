#include "cli/command.hpp"

namespace ergon::cli {
namespace {

ExitCode run_convert(Job& job) {
  api::Options options = job.options().library;
  if (!options.to && !output_extension(job.options()).empty()) options.to = output_extension(job.options());
  job.print_text(api::convert(job.load(), options, job.context()));
  return ExitCode::answered;
}

}  // namespace

Command convert_command() {
  return {api::Command::convert,
          "MODEL",
          "Write a model in another format.",
          "The formats are ea, spec, pnml and lola; without --to, the extension of -o tells. 'reach' on an\n"
          "automaton has the answer of 'cover' on its net. What a format cannot hold is refused by name.\n",
          {{"examples/mutex.spec --to ea", "A net as an automaton with a variable for each place."},
           {"examples/two_counters.ea --energy 1,1 --no-target -o net.pnml", "PNML has no targets."}},
          Command::Prints::product,
          run_convert};
}

}  // namespace ergon::cli
