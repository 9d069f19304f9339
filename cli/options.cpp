#include "cli/options.hpp"

#include <boost/program_options.hpp>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <variant>

#include "cli/command.hpp"
#include "core/error.hpp"
#include "core/one_of.hpp"
#include "core/text/spelling.hpp"

namespace ergon::cli {
namespace {

namespace po = boost::program_options;

template <class T>
using Field = std::optional<T> Options::*;

/// The option goes to the library as it is.
struct Passed {};

struct Declaration {
  std::string spelling;  ///< The long name, then perhaps a comma and a letter.
  std::string value_name;
  std::string help;
  std::variant<Passed, bool Options::*, Field<std::string>, Field<std::uint64_t>, Field<double>> field;

  std::string name() const { return spelling.substr(0, spelling.find(',')); }
};

/// The library's options for a command, and then the program's own.
std::vector<Declaration> declarations(api::Command command) {
  std::vector<Declaration> all;
  bool gives_verdict = command == api::Command::verify;
  const bool gives_runs =
      command == api::Command::reach || command == api::Command::buchi || command == api::Command::ltl;
  for (const auto& [name, value_name, help] : api::options_of(command)) {
    if (name == "certificate") {
      all.push_back({"certificate", "FILE", "write a proof of the answer, for 'ergon verify'", &Options::certificate});
      gives_verdict = true;
    } else if (name != "expect") {
      all.push_back({std::string(name), std::string(value_name), std::string(help), Passed{}});
    }
    if (name == "properties" && command == api::Command::cover)
      all.push_back({"mcc", "", "with --properties, print the contest's FORMULA lines", &Options::mcc});
    if (name == "witness" && gives_runs)
      all.push_back({"witness-csv", "FILE", "write that run as CSV, a row for each step", &Options::witness_csv});
  }
  if (gives_verdict)
    all.push_back({"expect", "yes|no", "exit with 1 if the verdict is the other one", &Options::expect});
  if (command != api::Command::eval && command != api::Command::generate)
    all.push_back({"format", "NAME", "the model's format, if its name does not tell", &Options::format});
  all.insert(all.end(), {{"timeout", "SECONDS", "give up with 'unknown' after this time", &Options::timeout},
                         {"memory", "MIB", "give up with 'unknown' above this much memory", &Options::memory},
                         {"json", "", "print one JSON object for each model, on one line", &Options::json},
                         {"output,o", "FILE", "write the result to FILE, whole or not at all", &Options::output},
                         {"verbose,v", "", "log what happens to standard error", &Options::verbose},
                         {"quiet,q", "", "log errors only", &Options::quiet},
                         {"help,h", "", "show this help", &Options::help}});
  return all;
}

po::options_description description_of(const std::vector<Declaration>& chosen) {
  constexpr unsigned width = 100;
  po::options_description description(width);
  for (const Declaration& option : chosen) {
    if (option.value_name.empty()) {
      description.add_options()(option.spelling.c_str(), option.help.c_str());
    } else {
      description.add_options()(option.spelling.c_str(), po::value<std::string>()->value_name(option.value_name),
                                option.help.c_str());
    }
  }
  return description;
}

/// Digits with an optional point and exponent.
std::optional<double> read_number(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  if (text.find_first_of("0123456789.") != 0) return std::nullopt;
  double value = HUGE_VAL;  // It stays so if the number is out of range.
  return std::from_chars(text.begin(), text.end(), value).ptr == text.end() ? std::optional(value) : std::nullopt;
}

void store(Options& options, const Declaration& option, const std::string& text) {
  const std::string flag = "--" + option.name();
  const auto once = [&](auto field) -> auto& {
    if (options.*field) throw InputError(flag + " may be given only once");
    return options.*field;
  };
  const std::optional<double> number = read_number(text);
  std::visit(
      Cases{[&](Passed /*tag*/) { options.library.set(option.name(), text); },
            [&](bool Options::*field) { options.*field = true; }, [&](Field<std::string> field) { once(field) = text; },
            [&](Field<double> field) {
              if (!number) throw InputError(flag + " takes a number of seconds, such as 10 or 0.5, not " + quote(text));
              once(field) = number;
            },
            [&](Field<std::uint64_t> field) {
              if (!number || *number != std::floor(*number) || *number > 0x1p63)
                throw InputError(flag + " takes a whole number below 2^63, not " + quote(text));
              once(field) = static_cast<std::uint64_t>(*number);
            }},
      option.field);
}

/// An expression such as `-1 + 2x` is an input, not an option.
std::vector<po::option> take_negative_input(std::vector<std::string>& arguments) {
  const std::string& first = arguments.front();
  if (first.size() < 2 || first[0] != '-' ||
      !((first[1] >= '0' && first[1] <= '9') || first[1] == ' ' || first[1] == '('))
    return {};
  po::option input;
  input.value = input.original_tokens = {first};
  arguments.erase(arguments.begin());
  return {input};
}

std::vector<std::string> flags_of(api::Command command) {
  std::vector<std::string> flags;
  for (const Declaration& option : declarations(command)) flags.push_back("--" + option.name());
  return flags;
}

[[noreturn]] void refuse_unknown(const std::string& token, api::Command command) {
  const std::string option = token.substr(0, token.find('='));
  for (const Command& other : commands()) {
    if (std::ranges::count(flags_of(other.id), option) > 0)
      throw InputError("this command does not take " + option + "; see its --help");
  }
  const std::vector<std::string> flags = flags_of(command);
  const std::string near = did_you_mean(option, {flags.begin(), flags.end()});
  throw InputError("unknown option " + quote(option) + (near.empty() ? "; see --help" : near));
}

}  // namespace

Options parse_options(const std::vector<std::string>& arguments, api::Command command) {
  const std::vector<Declaration> chosen = declarations(command);
  const po::options_description description = description_of(chosen);
  Options options;
  try {
    // An abbreviation that works today would break when an option is added, so there are none.
    const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
    const po::parsed_options parsed = po::command_line_parser(arguments)
                                          .options(description)
                                          .style(style)
                                          .extra_style_parser(take_negative_input)
                                          .run();
    for (const po::option& option : parsed.options) {
      const std::string text = option.value.empty() ? "" : option.value.front();
      const auto found = std::ranges::find(chosen, option.string_key, &Declaration::name);
      if (found == chosen.end()) {
        options.inputs.push_back(text);
      } else {
        store(options, *found, text);
      }
    }
  } catch (const po::unknown_option& error) {
    refuse_unknown(error.get_option_name(), command);
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
  if (options.expect) choose("value of --expect", *options.expect, {"yes", "no"});
  if (options.mcc && !options.library.properties) throw InputError("--mcc goes with --properties FILE");
  if (options.mcc && (options.json || options.library.witness || options.inputs.size() > 1))
    throw InputError("the lines of --mcc are about one net, and have no room for --json or --witness");
  options.library.certificate = options.certificate.has_value();
  return options;
}

void describe_options(std::ostream& out, api::Command command) { out << description_of(declarations(command)); }

std::string output_extension(const Options& options) {
  const std::string extension = std::filesystem::path(options.output.value_or("")).extension();
  return extension.empty() ? "" : lower_case(extension.substr(1));
}

}  // namespace ergon::cli
