#pragma once

#include <functional>
#include <mutex>
#include <ostream>
#include <string>

#include "cli/options.hpp"
#include "cli/watchdog.hpp"
#include "core/text/json.hpp"
#include "formats/text/source.hpp"
#include "models/result/answer.hpp"

namespace ergon::cli {

enum class ExitCode { answered = 0, check_failed = 1, bad_input = 2, unknown = 3 };

/// One command at work on one input.
class Job {
 public:
  /// Ends the process for a job that does not stop when told to.
  using Abandon = std::function<void(Job&)>;

  Job(const Options& options, std::string input, std::ostream& out, Abandon abandon)
      : options_(options),
        input_(std::move(input)),
        out_(out),
        abandon_(std::move(abandon)),
        watchdog_(budget_, options, [this] { overrun(); }) {}

  const Options& options() const { return options_; }
  const std::string& input() const { return input_; }
  const Budget& budget() const { return budget_; }
  Source read_input() const { return Source::from_file(input_, budget_); }
  /// The model about which the user asks, if it goes to a solver as it is.
  void set_subject(const Automaton* model) { budget_.set_subject(model); }
  double seconds() const { return watchdog_.seconds(); }
  /// Hands over to a job with other options, which must outlive it.
  Job with(const Options& options) {
    const std::scoped_lock lock(printing_);
    has_printed_ = true;
    watchdog_.end_progress();
    return {options, input_, out_, abandon_};
  }
  /// Keeps what was read for an option that may name a file.
  void note_text(const std::string& option, const Source& source) { option_texts_[option].emplace_back(source.text()); }
  const std::map<std::string, std::vector<std::string>>& option_texts() const { return option_texts_; }
  /// Notes the time for the statistics, and logs what was read.
  void finish_reading(const Source& source, const std::string& size);

  /// Prints what the command found: `add_keys` fills the JSON object, or `write` gives the text.
  void print(const std::function<void(Json&)>& add_keys, const std::function<void(std::ostream&)>& write);
  /// The same with statistics. Returns the exit code of the verdict, after `--expect`.
  ExitCode print(const Answer& answer, const std::function<void(Json&)>& add_keys,
                 const std::function<void(std::ostream&)>& write);
  /// A product that is text already. In JSON it is the value of `text`.
  void print_text(const std::string& text);
  /// A product that is too large to be held as text. If a limit is reached, it is left unfinished.
  void stream(const std::function<void(std::ostream&)>& write);
  ExitCode print_unknown(const std::string& reason);

 private:
  void deliver(std::string_view text);
  void overrun();

  const Options& options_;
  std::string input_;
  std::ostream& out_;
  Abandon abandon_;
  std::recursive_mutex printing_;
  bool has_printed_ = false;
  Budget budget_;
  std::atomic<double> reading_seconds_ = 0;
  std::map<std::string, std::vector<std::string>> option_texts_;
  Watchdog watchdog_;
};

}  // namespace ergon::cli
