#include "api/option_table.hpp"

#include "api/call.hpp"
#include "core/text/spelling.hpp"
#include "engines/net_engines.hpp"
#include "engines/registry.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {
namespace {

using api::Options;
using Flag = bool Options::*;
using Text = std::optional<std::string> Options::*;
using Count = std::optional<std::uint64_t> Options::*;
using Texts = std::vector<std::string> Options::*;

/// An option that is part of the question stands in a certificate.
enum class Role { question, other };

struct Declaration {
  std::string_view name;
  std::string_view value_name;
  std::variant<Flag, Text, Count, Texts> field;
  Role role;
  std::string_view commands;  ///< Those that take it, with spaces between them.
  std::string_view help;
};

/// The one place where options are declared. The command line, its help, certificates and the library all go by it.
constexpr auto declarations = std::to_array<Declaration>({
    {"question", "Q", &Options::question, Role::other, "smt crosscheck draw verify",
     "reach, buchi, game, survive or buchi-game; for verify also ltl, cover or bound"},
    {"objective", "GOAL", &Options::objective, Role::question, "game crosscheck verify",
     "player A's: reach, survive or buchi"},
    {"to", "NAME", &Options::to, Role::other, "encode convert draw", "what to translate into"},
    {"plot", "KIND", &Options::plot, Role::other, "draw", "function, energy or frontier"},
    {"no-target", "", &Options::no_target, Role::other, "convert", "leave the target out"},
    {"horn", "", &Options::horn, Role::other, "smt", "unbounded Horn clauses in place of a bounded script"},
    {"random", "N", &Options::random, Role::other, "crosscheck", "check N generated models"},
    {"exists", "FORMULA", &Options::exists, Role::question, "ltl encode crosscheck verify draw",
     "some feasible infinite run satisfies this"},
    {"forall", "FORMULA", &Options::forall, Role::question, "ltl verify", "every feasible infinite run does"},
    {"hoa", "FILE", &Options::hoa, Role::question, "ltl encode crosscheck verify draw",
     "an --exists property as an automaton"},
    {"energy", "E", &Options::energy, Role::question,
     "reach buchi ltl game eval encode smt crosscheck verify convert draw",
     "the initial energy, such as 12 or 1,3/2; a ? asks for the least, as in '?,100'"},
    {"least", "", &Options::least, Role::question, "reach buchi ltl game smt crosscheck verify draw",
     "find the least energy, even if the model gives one"},
    {"capacity", "B", &Options::capacity, Role::question, "reach buchi ltl game crosscheck verify draw",
     "a battery: energy above B is lost; for several variables one each, as in inf,100"},
    {"least-capacity", "", &Options::least_capacity, Role::question, "reach buchi ltl game verify draw",
     "find the smallest battery that works"},
    {"precision", "P", &Options::precision, Role::other, "reach buchi ltl game draw",
     "where a least value is only enclosed, until high - low <= P * high (default 1/1000)"},
    {"reserve", "R", &Options::reserve, Role::question, "reach buchi ltl game verify draw",
     "the energy may not fall below R"},
    {"time-step", "D", &Options::time_step, Role::question, "reach buchi ltl encode verify draw",
     "timed models: edges are taken only at multiples of D"},
    {"profile", "FILE", &Options::profiles, Role::question, "reach buchi ltl encode crosscheck verify draw",
     "timed models: a CSV table of rates over time; several add up"},
    {"time-unit", "UNIT", &Options::time_unit, Role::question, "reach buchi ltl encode crosscheck verify draw",
     "the model's unit of time, for a profile with dates: s, min, h, d, or one such as 15min"},
    {"time-column", "NAME", &Options::time_columns, Role::question, "reach buchi ltl encode crosscheck verify draw",
     "the column of a profile with its times; once for all, or once for each"},
    {"rate-column", "NAME", &Options::rate_columns, Role::question, "reach buchi ltl encode crosscheck verify draw",
     "the same for its rates"},
    {"all-adversary", "", &Options::all_adversary, Role::question, "game verify",
     "B makes every move: does every run survive?"},
    {"all-states", "", &Options::all_states, Role::question, "reach buchi ltl game crosscheck verify draw",
     "give the least energy of every state"},
    {"from", "STATE", &Options::from, Role::question, "reach buchi ltl game encode smt crosscheck verify convert draw",
     "start here instead of the initial state"},
    {"accepting", "A,B", &Options::accepting, Role::question,
     "reach buchi game encode smt crosscheck verify convert draw",
     "the accepting states, by name or label, plain or each in double quotes; '*' is all"},
    {"target", "TARGET", &Options::targets, Role::question, "cover verify convert draw",
     "'p>=1,q>=2', a LoLA formula, '3|1,1' for .tts, or a .prop or .formula file; several are alternatives"},
    {"properties", "FILE", &Options::properties, Role::question, "cover verify",
     "answer each property in an XML file of the Model Checking Contest"},
    {"all-transitions", "", &Options::all_transitions, Role::question, "cover verify",
     "can every transition fire? Lists those that never can"},
    {"places", "P,Q", &Options::places, Role::question, "bound verify", "the bound of these places together"},
    {"initial", "MARKING", &Options::initial, Role::question, "cover bound verify convert draw",
     "'p=1,q>=2' with all other places empty, or '0|1/0' for .tts"},
    {"witness", "", &Options::witness, Role::other, "reach buchi ltl game cover bound draw",
     "print a run or strategy that shows a yes"},
    {"certificate", "", &Options::certificate, Role::other, "reach buchi ltl game cover bound",
     "give a proof of the answer"},
    {"states", "N", &Options::states, Role::other, "generate", "the number of states (default 1000)"},
    {"edges", "N", &Options::edges, Role::other, "generate", "the number of edges (default: three for each state)"},
    {"weight", "N", &Options::weight, Role::other, "generate", "the scale of the constants (default 1000)"},
    {"seed", "N", &Options::seed, Role::other, "generate crosscheck", "the seed of all random choices (default 1)"},
    {"engine", "NAME", &Options::engine, Role::other, "reach buchi ltl game cover bound",
     "the algorithm (default auto)"},
    {"steps", "N", &Options::steps, Role::other, "reach buchi ltl game smt crosscheck",
     "bound the length of runs where the search may not end"},
    {"threads", "N", &Options::threads, Role::other, "reach buchi ltl game cover bound",
     "use at most N threads (default 2); 1 is deterministic"},
    {"expect", "yes|no", &Options::expect, Role::other, "verify", "exit with 1 if the verdict is the other one"},
});

/// In the order of the enumeration.
constexpr std::array<std::string_view, 16> command_names{
    "reach", "buchi",      "ltl",    "closure", "eval",    "cover", "game",     "encode",
    "smt",   "crosscheck", "verify", "info",    "convert", "draw",  "generate", "bound"};

bool is_listed(api::Command command, std::string_view list) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    if (list.substr(start, end - start) == api::name_of(command)) return true;
    start = end + 1;
  }
  return false;
}

const Declaration& declaration_of(std::string_view name) {
  const auto* found = std::ranges::find(declarations, name, &Declaration::name);
  if (found == declarations.end()) throw InputError("unknown option " + quote(name));
  return *found;
}

/// The texts that give an option its value, if it is set. A flag has none.
std::optional<std::vector<std::string>> texts_of(const Declaration& option, const Options& options) {
  using Result = std::optional<std::vector<std::string>>;
  return std::visit(
      Cases{[&](Flag field) { return options.*field ? Result(std::in_place) : std::nullopt; },
            [&](Text field) { return options.*field ? Result(std::in_place, 1, *(options.*field)) : std::nullopt; },
            [&](Count field) {
              return options.*field ? Result(std::in_place, 1, std::to_string(*(options.*field))) : std::nullopt;
            },
            [&](Texts field) { return (options.*field).empty() ? std::nullopt : Result(options.*field); }},
      option.field);
}

std::uint64_t parse_count(const std::string& flag, const std::string& text) {
  try {
    const Source source(flag, text);
    Scanner scanner(source, {});
    const std::optional<std::int64_t> value = scanner.take_decimal().to_int64();
    if (value && scanner.at_end()) return static_cast<std::uint64_t>(*value);
  } catch (const InputError&) {
    // The message below says what would be right.
  }
  throw InputError(flag + " takes a whole number below 2^63, not " + quote(text));
}

void set_option(Options& options, const Declaration& option, const std::string& text) {
  const std::string flag = "--" + std::string(option.name);
  const auto once = [&](auto& value) -> auto& {
    if (value) throw InputError(flag + " may be given only once");
    return value;
  };
  std::visit(Cases{[&](Flag field) {
                     if (!text.empty()) throw InputError(flag + " takes no value");
                     options.*field = true;
                   },
                   [&](Text field) { once(options.*field) = text; },
                   [&](Count field) { once(options.*field) = parse_count(flag, text); },
                   [&](Texts field) { (options.*field).push_back(text); }},
             option.field);
}

}  // namespace

void check_options(api::Command command, const Options& options) {
  for (const Declaration& option : declarations) {
    if (texts_of(option, options) && !is_listed(command, option.commands))
      throw InputError(std::string(api::name_of(command)) + " does not take --" + std::string(option.name));
  }
  if (options.threads == 0U) throw InputError("--threads takes a number from 1 on");
}

bool has_question(const Options& options) {
  return std::ranges::any_of(declarations, [&](const Declaration& option) {
    return option.role == Role::question && texts_of(option, options);
  });
}

StoredQuestion to_stored(api::Command command, const Options& options) {
  StoredQuestion stored{std::string(api::name_of(command)), {}};
  for (const Declaration& option : declarations) {
    auto texts = texts_of(option, options);
    if (texts && option.role == Role::question) stored.options.emplace(option.name, *std::move(texts));
  }
  return stored;
}

std::pair<api::Command, Options> from_stored(const StoredQuestion& question) {
  const auto* name = std::ranges::find(command_names, question.command);
  const auto command = static_cast<api::Command>(name - command_names.begin());
  if (name == command_names.end() || !is_listed(command, declaration_of("certificate").commands))
    throw InputError("no command that writes one is called " + quote(question.command));
  Options options;
  for (const auto& [key, texts] : question.options) {
    const Declaration& option = declaration_of(key);
    const bool is_flag = std::holds_alternative<Flag>(option.field);
    if (option.role != Role::question || is_flag != texts.empty())
      throw InputError("no question has the option " + quote(key) + " with " + count_of(texts.size(), "value"));
    if (is_flag) set_option(options, option, "");
    for (const std::string& text : texts) set_option(options, option, text);
  }
  check_options(command, options);
  return {command, std::move(options)};
}

std::string_view api::name_of(Command command) { return command_names.at(static_cast<std::size_t>(command)); }

api::Options& api::Options::set(std::string_view name, const std::string& text) {
  guarded("", [&] { set_option(*this, declaration_of(name), text); });
  return *this;
}

std::vector<api::OptionHelp> api::options_of(Command command) {
  std::vector<OptionHelp> taken;
  for (const Declaration& option : declarations) {
    if (is_listed(command, option.commands)) taken.push_back({option.name, option.value_name, option.help});
  }
  return taken;
}

std::vector<api::Choice> api::engines_of(Command command) {
  std::vector<Choice> listed;
  for (const Engine& engine : engines()) {
    if (is_listed(command, engine.listed_for)) listed.push_back({engine.name, engine.summary});
  }
  if (command != Command::cover && command != Command::bound) return listed;
  for (const NetEngine& engine : net_engines()) listed.push_back({engine.name, engine.summary});
  return listed;
}

}  // namespace ergon
