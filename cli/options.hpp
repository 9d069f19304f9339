#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "api/include/ergon/options.hpp"

namespace ergon::cli {

/// A command line: the options that go to the library, and those about files, limits and the terminal.
struct Options {
  std::vector<std::string> inputs;
  bool is_batch = false;     ///< There are several, and each gets its own answer.
  bool is_terminal = false;  ///< The result goes to one, if only through the process that runs a batch.
  api::Options library;

  std::optional<std::string> certificate;
  std::optional<std::string> witness_csv;
  std::optional<std::string> expect;
  std::optional<std::string> format;
  std::optional<double> timeout;
  std::optional<std::uint64_t> memory;
  std::optional<std::string> output;
  bool json = false;
  bool mcc = false;
  bool verbose = false;
  bool quiet = false;
  bool help = false;
};

/// Throws for bad usage.
Options parse_options(const std::vector<std::string>& arguments, api::Command command);

void describe_options(std::ostream& out, api::Command command);

/// That of the `-o` file, in lower case and without the dot. Empty if there is none.
std::string output_extension(const Options& options);

}  // namespace ergon::cli
