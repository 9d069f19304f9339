#pragma once

#include <functional>
#include <ostream>
#include <string>

#include "ergon/algebra/model/answer.hpp"
#include "ergon/cli/options.hpp"
#include "ergon/cli/watchdog.hpp"
#include "ergon/formats/answer/json.hpp"
#include "ergon/formats/text/source.hpp"

namespace ergon::cli {

enum class ExitCode { answered = 0, check_failed = 1, bad_input = 2, unknown = 3 };

/// One command at work on one input.
class Job {
 public:
  Job(const Options& options, std::string input, std::ostream& out)
      : options_(options), input_(std::move(input)), out_(out), watchdog_(budget_, options) {}

  const Options& options() const { return options_; }
  const std::string& input() const { return input_; }
  const Budget& budget() const { return budget_; }
  double seconds() const { return watchdog_.seconds(); }
  /// Notes the time for the statistics, and logs what was read.
  void finish_reading(const Source& source, const std::string& size);

  /// Prints what the command found: `add_keys` fills the JSON object, or `write` gives the text.
  void print(const std::function<void(Json&)>& add_keys, const std::function<void(std::ostream&)>& write);
  /// The same with statistics. Returns the exit code of the verdict, after `--expect`.
  ExitCode print(const Answer& answer, const std::function<void(Json&)>& add_keys,
                 const std::function<void(std::ostream&)>& write);
  /// A product that is text already. In JSON it is the value of `text`.
  void print_text(const std::string& text);
  ExitCode print_unknown(const std::string& reason);

 private:
  const Options& options_;
  std::string input_;
  std::ostream& out_;
  Budget budget_;
  Watchdog watchdog_;
  double reading_seconds_ = 0;
};

}  // namespace ergon::cli
