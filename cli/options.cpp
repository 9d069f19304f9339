#include "cli/options.hpp"

#include <algorithm>
#include <boost/program_options.hpp>
#include <filesystem>
#include <variant>

#include "core/text/spelling.hpp"
#include "formats/text/scanner.hpp"

namespace ergon::cli {
namespace {

namespace po = boost::program_options;

template <class T>
using Field = std::optional<T> Options::*;

struct Declaration {
  const char* spelling;  ///< The long name, then perhaps a comma and a letter.
  const char* value_name;
  std::variant<bool Options::*, Field<std::string>, Field<std::uint64_t>, Field<double>,
               std::vector<std::string> Options::*>
      field;
  const char* help;

  std::string_view name() const { return std::string_view(spelling).substr(0, std::string_view(spelling).find(',')); }
};

const std::vector<Declaration>& declarations() {
  static const std::vector<Declaration> all{
      {"question", "Q", &Options::question, "reach, buchi, game or survive"},
      {"objective", "GOAL", &Options::objective, "player A's: reach or survive"},
      {"to", "NAME", &Options::to, "what to translate into"},
      {"plot", "KIND", &Options::plot, "function, energy or frontier"},
      {"no-target", "", &Options::no_target, "leave the target out"},
      {"horn", "", &Options::horn, "unbounded Horn clauses in place of a bounded script"},
      {"random", "N", &Options::random, "check N generated models"},
      {"exists", "FORMULA", &Options::exists, "some feasible infinite run satisfies this"},
      {"forall", "FORMULA", &Options::forall, "every feasible infinite run does"},
      {"hoa", "FILE", &Options::hoa, "an --exists property as an automaton"},
      {"energy", "E", &Options::energy, "the initial energy, such as 12 or 1,3/2"},
      {"least", "", &Options::least, "find the least energy, even if the model gives one"},
      {"capacity", "B", &Options::capacity, "a battery: energy above B is lost"},
      {"least-capacity", "", &Options::least_capacity, "find the smallest battery that works"},
      {"all-states", "", &Options::all_states, "give the least energy of every state"},
      {"from", "STATE", &Options::from, "start here instead of the initial state"},
      {"accepting", "A,B", &Options::accepting, "the accepting states, by name or label; '*' is all"},
      {"target", "TARGET", &Options::targets,
       "'p>=1,q>=2', '3|1,1' for .tts, or a .prop or .formula file; several are alternatives"},
      {"initial", "MARKING", &Options::initial, "'p=1,q>=2' with all other places empty, or '0|1/0' for .tts"},
      {"witness", "", &Options::witness, "print a run or strategy that shows a yes"},
      {"certificate", "FILE", &Options::certificate, "write a proof of the answer, for 'ergon verify'"},
      {"states", "N", &Options::states, "the number of states (default 1000)"},
      {"edges", "N", &Options::edges, "the number of edges (default: three for each state)"},
      {"weight", "N", &Options::weight, "the scale of the constants (default 1000)"},
      {"seed", "N", &Options::seed, "the seed of all random choices (default 1)"},
      {"engine", "NAME", &Options::engine, "the algorithm (default auto)"},
      {"steps", "N", &Options::steps, "bound the length of runs where the search may not end"},
      {"threads", "N", &Options::threads, "use at most N threads; 1 is deterministic"},
      {"expect", "yes|no", &Options::expect, "exit with 1 if the verdict is the other one"},
      {"format", "NAME", &Options::format, "the model's format, if its name does not tell"},
      {"timeout", "SECONDS", &Options::timeout, "give up with 'unknown' after this time"},
      {"memory", "MIB", &Options::memory, "give up with 'unknown' above this much memory"},
      {"json", "", &Options::json, "print one JSON object for each model, on one line"},
      {"output,o", "FILE", &Options::output, "write the result to FILE, whole or not at all"},
      {"verbose,v", "", &Options::verbose, "log what happens to standard error"},
      {"quiet,q", "", &Options::quiet, "log errors only"},
      {"help,h", "", &Options::help, "show this help"},
  };
  return all;
}

std::vector<const Declaration*> selected(std::vector<std::string_view> names) {
  names.insert(names.end(), {"timeout", "memory", "json", "output", "verbose", "quiet", "help"});
  std::vector<const Declaration*> result;
  for (const Declaration& declaration : declarations()) {
    if (std::ranges::find(names, declaration.name()) != names.end()) result.push_back(&declaration);
  }
  return result;
}

po::options_description description_of(const std::vector<const Declaration*>& chosen) {
  constexpr unsigned width = 100;
  po::options_description description(width);
  for (const Declaration* option : chosen) {
    if (std::holds_alternative<bool Options::*>(option->field)) {
      description.add_options()(option->spelling, option->help);
    } else {
      description.add_options()(option->spelling, po::value<std::string>()->value_name(option->value_name),
                                option->help);
    }
  }
  return description;
}

/// Stores the text of one occurrence of an option in its field.
struct Store {
  Options& options;
  std::string name;
  std::string text;

  void operator()(bool Options::*field) const { options.*field = true; }
  void operator()(std::vector<std::string> Options::*field) const { (options.*field).push_back(text); }
  void operator()(Field<std::string> field) const { once(field) = text; }
  void operator()(Field<double> field) const {
    once(field) = number("a number of seconds, such as 10 or 0.5").to_double();
  }
  void operator()(Field<std::uint64_t> field) const {
    const std::string what = "a whole number below 2^63";
    const std::optional<std::int64_t> value = number(what).to_int64();
    if (!value) refuse(what);
    once(field) = static_cast<std::uint64_t>(*value);
  }

  template <class T>
  std::optional<T>& once(Field<T> field) const {
    if (options.*field) fail_usage(name + " may be given only once");
    return options.*field;
  }

  Rational number(const std::string& what) const {
    try {
      const Source source(name, text);
      Scanner scanner(source, {});
      if (Rational value = scanner.take_decimal(); scanner.at_end()) return value;
    } catch (const InputError&) {
      refuse(what);
    }
    refuse(what);
  }

  [[noreturn]] void refuse(const std::string& what) const {
    fail_usage(name + " takes " + what + ", not " + quote(text));
  }
};

/// An expression such as `-1 + 2x` is an input, not an option.
std::vector<po::option> take_negative_input(std::vector<std::string>& arguments) {
  const std::string& first = arguments.front();
  if (first.size() < 2 || first[0] != '-' || !(is_digit(first[1]) || first[1] == ' ' || first[1] == '(')) return {};
  po::option input;
  input.value = input.original_tokens = {first};
  arguments.erase(arguments.begin());
  return {input};
}

[[noreturn]] void refuse_unknown(const std::string& token, const std::vector<const Declaration*>& chosen) {
  const std::string option = token.substr(0, token.find('='));
  if (std::ranges::any_of(declarations(),
                          [&](const Declaration& d) { return option == "--" + std::string(d.name()); })) {
    fail_usage("this command does not take " + option + "; see its --help");
  }
  std::vector<std::string> spellings;
  spellings.reserve(chosen.size());
  for (const Declaration* known : chosen) spellings.push_back("--" + std::string(known->name()));
  const std::string near = did_you_mean(option, {spellings.begin(), spellings.end()});
  fail_usage("unknown option " + quote(option) + (near.empty() ? "; see --help" : near));
}

}  // namespace

Options parse_options(const std::vector<std::string>& arguments, const std::vector<std::string_view>& names) {
  const std::vector<const Declaration*> chosen = selected(names);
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
        std::visit(Store{options, "--" + option.string_key, text}, (*found)->field);
      }
    }
  } catch (const po::unknown_option& error) {
    refuse_unknown(error.get_option_name(), chosen);
  } catch (const po::error& error) {
    fail_usage(error.what());
  }
  for (std::optional<std::string>* names : {&options.from, &options.accepting}) {
    if (*names) *names = Source("a state's name", **names).text();
  }
  if (options.expect) choose("value of --expect", *options.expect, {"yes", "no"});
  if (options.threads == 0U) fail_usage("--threads takes a number from 1 on");
  return options;
}

void describe_options(std::ostream& out, const std::vector<std::string_view>& names) {
  out << description_of(selected(names));
}

std::string output_extension(const Options& options) {
  const std::string extension = std::filesystem::path(options.output.value_or("")).extension();
  return extension.empty() ? "" : lower_case(extension.substr(1));
}

void fail_usage(const std::string& message) { throw InputError("ergon: error: " + message); }

std::size_t choose(std::string_view what, std::string_view value, const std::vector<std::string_view>& choices) {
  const auto found =
      std::ranges::find_if(choices, [&](std::string_view choice) { return equals_ignoring_case(choice, value); });
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  fail_usage("unknown " + std::string(what) + " " + quote(value) + " (the choices are " +
             join({choices.begin(), choices.end()}, ", ") + ")" + did_you_mean(value, choices));
}

}  // namespace ergon::cli
