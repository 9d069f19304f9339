#include "cli/help.hpp"

#include <sstream>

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

std::string table_of_choices(const std::string& title, const std::vector<api::Choice>& choices) {
  Table table;
  for (const auto& [name, summary] : choices) table.add({std::string(name), std::string(summary)});
  std::ostringstream text;
  table.write(text << title << ":\n", "  ");
  return text.str();
}

std::string engines_help(api::Command command) {
  std::vector<api::Choice> engines = api::engines_of(command);
  engines.insert(engines.begin(), {"auto", "the first of these that fits and decides"});
  return table_of_choices("Engines", engines);
}

void write_overview(std::ostream& out) {
  out << "Usage: ergon COMMAND [ARGUMENTS] [OPTIONS]\n\n"
         "Decides exactly whether a system can reach its goal, or keep going for ever, without running out\n"
         "of a resource, and how much it must start with.\n\nCommands:\n";
  Table table;
  for (const Command& command : commands()) table.add({command.name(), std::string(command.summary)});
  table.write(out, "  ");
  out << "\nExamples:\n"
         "  ergon buchi examples/car.ea\n      The least energy with which the car can work for ever.\n"
         "  ergon reach --help\n      The options of one command, with examples.\n\n"
      << exit_codes;
}

void write_help(std::ostream& out, const Command& command) {
  out << "Usage: ergon " << command.name() << ' ' << command.operands << " [OPTIONS]\n\n"
      << command.summary << "\n\n"
      << command.details << "\nOptions:\n";
  describe_options(out, command.id);
  out << "\nExamples:\n";
  for (const auto& [arguments, meaning] : command.examples) {
    out << "  ergon " << command.name() << ' ' << arguments << "\n      " << meaning << '\n';
  }
  out << '\n' << exit_codes;
}

}  // namespace ergon::cli
