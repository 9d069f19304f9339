#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace ergon::cli {

/// Every option of every command. options.cpp declares each once, and a command lists those that it takes.
struct Options {
  std::vector<std::string> inputs;
  bool is_batch = false;  ///< There are several, and each gets its own answer.

  // The question.
  std::optional<std::string> energy;
  bool least = false;
  bool all_states = false;
  std::optional<std::string> from;
  std::optional<std::string> accepting;
  std::vector<std::string> targets;
  std::optional<std::string> initial;
  std::optional<std::string> objective;
  std::optional<std::string> question;
  std::optional<std::string> capacity;
  bool least_capacity = false;
  std::optional<std::string> exists;
  std::optional<std::string> forall;
  std::optional<std::string> hoa;
  bool witness = false;
  std::optional<std::string> certificate;
  bool names_no_files = false;  ///< The options come from a certificate, which holds the texts of such files.

  // The search.
  std::optional<std::string> engine;
  std::optional<double> timeout;
  std::optional<std::uint64_t> memory;
  std::optional<std::uint64_t> steps;
  std::optional<std::uint64_t> threads;

  // Translations.
  std::optional<std::string> to;
  bool horn = false;
  bool no_target = false;
  std::optional<std::string> plot;

  // Generators.
  std::optional<std::uint64_t> random;
  std::optional<std::uint64_t> states;
  std::optional<std::uint64_t> edges;
  std::optional<std::uint64_t> weight;
  std::optional<std::uint64_t> seed;

  // Input and output.
  std::optional<std::string> format;
  std::optional<std::string> output;
  std::optional<std::string> expect;
  bool json = false;
  bool verbose = false;
  bool quiet = false;
  bool help = false;
};

/// Takes the options called `names` and those common to all commands. Throws InputError.
Options parse_options(const std::vector<std::string>& arguments, const std::vector<std::string_view>& names);

void describe_options(std::ostream& out, const std::vector<std::string_view>& names);

/// That of the `-o` file, in lower case and without the dot. Empty if there is none.
std::string output_extension(const Options& options);

/// Throws the InputError for a fault in the command line.
[[noreturn]] void fail_usage(const std::string& message);

/// The position of `value` among the `choices`, or a usage error that names the nearest one.
std::size_t choose(std::string_view what, std::string_view value, const std::vector<std::string_view>& choices);

}  // namespace ergon::cli
