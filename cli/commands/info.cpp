#include "cli/command.hpp"
#include "core/text/table.hpp"
#include "core/text_stream.hpp"

namespace ergon::cli {
namespace {

ExitCode run_info(Job& job) {
  const auto facts = api::info(job.load(), job.context());
  Table table;
  for (const auto& [key, value] : facts) table.add({key, value});
  TextStream text;
  table.write(job.options().is_batch ? text << '\n' : text);
  job.print_own(
      [&](Json& object) {
        for (const auto& [key, value] : facts) object.set(key, value);
      },
      text.str());
  return ExitCode::answered;
}

}  // namespace

Command info_command() {
  return {api::Command::info,
          "MODEL...",
          "Describe a model: its size, its class and what is decidable.",
          "Reads and checks the whole model, and solves nothing.\n",
          {{"examples/car.ea", "The car has two states and piecewise affine functions."}},
          Command::Prints::product,
          run_info};
}

}  // namespace ergon::cli
