#include "cli/help.hpp"

#include "core/text/table.hpp"

namespace ergon::cli {
namespace {

constexpr std::string_view exit_codes =
    "Exit status:\n"
    "  0  answered, yes or no\n"
    "  1  a check failed\n"
    "  2  bad usage or input\n"
    "  3  unknown: a bound was reached, or no search can decide it\n";

}  // namespace

void write_overview(std::ostream& out) {
  out << "Usage: ergon COMMAND [ARGUMENTS] [OPTIONS]\n\n"
         "Decides exactly whether a system can reach its goal, or keep going for ever, without running out\n"
         "of a resource, and how much it must start with.\n\nCommands:\n";
  Table table;
  for (const Command& command : commands()) table.add({std::string(command.name), std::string(command.summary)});
  table.write(out, "  ");
  out << "\nExamples:\n"
         "  ergon buchi examples/car.ea\n      The least energy with which the car can work for ever.\n"
         "  ergon reach --help\n      The options of one command, with examples.\n\n"
      << exit_codes;
}

void write_help(std::ostream& out, const Command& command) {
  out << "Usage: ergon " << command.name << ' ' << command.operands << " [OPTIONS]\n\n"
      << command.summary << "\n\n"
      << command.details << "\nOptions:\n";
  describe_options(out, command.options);
  out << "\nExamples:\n";
  for (const auto& [arguments, meaning] : command.examples) {
    out << "  ergon " << command.name << ' ' << arguments << "\n      " << meaning << '\n';
  }
  out << '\n' << exit_codes;
}

}  // namespace ergon::cli
