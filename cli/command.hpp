#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/job.hpp"

namespace ergon::cli {

struct Example {
  std::string_view arguments;
  std::string_view meaning;
};

/// A subtool. Its help and its entry point stand together in its file under commands/.
struct Command {
  /// A verdict is printed even when it is `unknown`. A product is printed whole or not at all.
  enum class Prints { verdict, product };

  api::Command id;
  std::string_view operands;  ///< As in the usage line. With `...` each is a job, and in brackets none will do.
  std::string_view summary;
  std::string details;

  std::vector<Example> examples;
  Prints prints;
  ExitCode (*run)(Job& job);

  std::string name() const { return std::string(api::name_of(id)); }
};

const std::vector<Command>& commands();

Command reach_command();
Command buchi_command();
Command ltl_command();
Command closure_command();
Command eval_command();
Command cover_command();
Command bound_command();
Command game_command();
Command encode_command();
Command smt_command();
Command crosscheck_command();
Command verify_command();
Command info_command();
Command convert_command();
Command draw_command();
Command generate_command();

}  // namespace ergon::cli
