#include <iostream>

#include "cli/heap.hpp"
#include "cli/help.hpp"
#include "cli/log.hpp"
#include "cli/output_file.hpp"
#include "cli/run_command.hpp"
#include "cli/signals.hpp"
#include "core/text/spelling.hpp"

namespace ergon::cli {

const std::vector<Command>& commands() {
  static const std::vector<Command> all{reach_command(),  buchi_command(),   ltl_command(),        closure_command(),
                                        eval_command(),   cover_command(),   bound_command(),      game_command(),
                                        encode_command(), smt_command(),     crosscheck_command(), verify_command(),
                                        info_command(),   convert_command(), draw_command(),       generate_command()};
  return all;
}

namespace {

ExitCode run(std::vector<std::string> arguments) {
  if (arguments.empty()) {
    write_overview(std::cerr);
    return ExitCode::bad_input;
  }
  if (arguments.front() == "help" && arguments.size() > 1) arguments = {arguments[1], "--help"};
  const std::string& first = arguments.front();
  if (first == "--help" || first == "-h" || first == "help") {
    write_overview(std::cout);
    return ExitCode::answered;
  }
  if (first == "--version") {
    std::cout << "ergon " ERGON_VERSION "\n";
    return ExitCode::answered;
  }
  std::vector<std::string_view> names;
  for (const Command& command : commands()) names.push_back(api::name_of(command.id));
  return run_command(commands()[choose("command", first, names)], {arguments.begin() + 1, arguments.end()});
}

}  // namespace
}  // namespace ergon::cli

int main(int argc, char** argv) {
  using namespace ergon::cli;
  std::ios::sync_with_stdio(false);
  reserve_standard_descriptors();
  prepare_heap();
  handle_signals();
  try {
    const ExitCode code = run({argv + 1, argv + argc});
    finish_standard_output();
    return static_cast<int>(code);
  } catch (const std::exception& error) {
    log_error(error.what());
    return static_cast<int>(ExitCode::bad_input);
  }
}
