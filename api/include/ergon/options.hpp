// The commands, and the options that they take.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#pragma GCC visibility push(default)
namespace ergon::api {

/// What the library can be asked to do. Each is a command of the program too.
enum class Command {
  reach,
  buchi,
  ltl,
  closure,
  eval,
  cover,
  game,
  encode,
  smt,
  crosscheck,
  verify,
  info,
  convert,
  draw,
  generate,
  bound
};

std::string_view name_of(Command command);

/// The options of the command line, with the same names, spellings and defaults. Set them by name, since later releases
/// add more. A call refuses an option that its command does not take.
struct Options {
  // The question.
  std::optional<std::string> question;
  std::optional<std::string> objective;
  std::optional<std::string> exists;
  std::optional<std::string> forall;
  std::optional<std::string> hoa;
  std::optional<std::string> energy;
  bool least = false;
  std::optional<std::string> capacity;
  bool least_capacity = false;
  std::optional<std::string> reserve;
  bool all_adversary = false;
  bool all_states = false;
  std::optional<std::string> from;
  std::optional<std::string> accepting;
  std::vector<std::string> targets;
  std::optional<std::string> initial;

  // The search.
  bool witness = false;
  bool certificate = false;
  std::optional<std::string> engine;
  std::optional<std::string> precision;
  std::optional<std::uint64_t> steps;
  std::optional<std::uint64_t> threads;
  std::optional<std::string> expect;  ///< For `verify`.

  // Translations and pictures.
  std::optional<std::string> to;
  std::optional<std::string> plot;
  bool no_target = false;
  bool horn = false;

  // Generators.
  std::optional<std::uint64_t> random;
  std::optional<std::uint64_t> states;
  std::optional<std::uint64_t> edges;
  std::optional<std::uint64_t> weight;
  std::optional<std::uint64_t> seed;

  // Timed models.
  std::optional<std::string> time_step;
  std::vector<std::string> profiles;
  std::optional<std::string> time_unit;
  std::vector<std::string> time_columns;
  std::vector<std::string> rate_columns;

  // Several questions about a net.
  std::optional<std::string> properties;
  bool all_transitions = false;
  std::optional<std::string> places;

  /// The contents of files, by name. An option that names one of them opens nothing.
  std::map<std::string, std::string> files;

  /// Sets an option from its text, as `--NAME TEXT` does. A flag takes no text. Throws InputError.
  Options& set(std::string_view name, const std::string& text = "");
};

struct OptionHelp {
  std::string_view name;
  std::string_view value_name;  ///< Empty for a flag.
  std::string_view help;
};

/// The options that a command takes.
std::vector<OptionHelp> options_of(Command command);

/// An engine or a family of generated models.
struct Choice {
  std::string_view name;
  std::string_view summary;
};

/// The values of `engine` that are of use with a command, besides `auto`.
std::vector<Choice> engines_of(Command command);

}  // namespace ergon::api
#pragma GCC visibility pop
