#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <ostream>

#include "api/include/ergon/ergon.hpp"
#include "cli/options.hpp"
#include "core/text/json.hpp"

namespace ergon::cli {

enum class ExitCode { answered = 0, check_failed = 1, bad_input = 2, unknown = 3 };

/// One command at work on one input. It keeps the limits, passes Ctrl-C on, and on a terminal shows the progress.
class Job {
 public:
  /// Ends the process for a job that does not stop when told to, as some library calls do not.
  using Abandon = std::function<void(Job&)>;

  Job(const Options& options, api::Command command, std::string input, std::ostream& out, Abandon abandon);
  ~Job();
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  const Options& options() const { return options_; }
  api::Command command() const { return command_; }
  const std::string& input() const { return input_; }
  api::Context& context() { return *context_; }
  /// Replaces the context by one whose limits count from now.
  void renew_limits();
  /// Each of the next answers that are printed is about one of these properties. If the job gives up, those that are
  /// left are unknown.
  void owe_answers(const std::vector<std::string>& ids);

  api::Model load();

  /// Prints what the command found, as the library has spelt it: `json()` or `text()`, and only that one is called.
  void print(const std::function<std::string()>& json, const std::function<std::string()>& text);
  /// The same for what the program spells itself. `add_keys` fills the JSON object.
  void print_own(const std::function<void(Json&)>& add_keys, const std::string& text);
  /// A product that is text already. In JSON it is the value of `text`.
  void print_text(const std::string& text);
  /// A product that is too large to be held as text. If a limit is reached, it is left unfinished.
  void stream(const std::function<void(std::ostream&)>& write);
  ExitCode print_unknown(const std::string& reason);

 private:
  void watch(const api::Progress& progress, std::size_t generation);
  void end_progress();
  void deliver(std::string_view text, std::string_view end = "");

  const Options& options_;
  api::Command command_;
  std::string input_;
  std::ostream& out_;
  Abandon abandon_;
  std::recursive_mutex mutex_;  ///< For the output, the terminal and what follows here.
  std::vector<std::string> warnings_;
  bool has_printed_ = false;
  bool shows_progress_ = false;
  int shown_seconds_ = 0;
  std::optional<double> stopped_at_;
  std::deque<std::string> owed_;
  std::size_t generation_ = 0;             ///< Of the context. The thread of an older one may still be running.
  std::unique_ptr<api::Context> context_;  ///< Last, since its thread uses all else.
};

}  // namespace ergon::cli
