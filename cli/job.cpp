#include "cli/job.hpp"

#include <unistd.h>
#include <cstdio>

#include "cli/log.hpp"
#include "cli/output_file.hpp"
#include "cli/signals.hpp"
#include "core/memory_use.hpp"

namespace ergon::cli {

Job::Job(const Options& options, api::Command command, std::string input, std::ostream& out, Abandon abandon)
    : options_(options),
      command_(command),
      input_(std::move(input)),
      out_(out),
      abandon_(std::move(abandon)),
      shows_progress_(!options.quiet && isatty(STDERR_FILENO) != 0),
      context_({.timeout = options.timeout,
                .memory = options.memory,
                .on_warning =
                    [this](const std::string& warning) {
                      const std::scoped_lock lock(mutex_);
                      warnings_.push_back(warning);
                      log_warning(warning);
                    },
                .on_progress = [this](const api::Progress& progress) { watch(progress); },
                .progress_period = 0}) {
  if (was_interrupted()) context_.cancel();
}

api::Model Job::load() {
  api::Model model = api::load(input_, {options_.format, command_}, context_);
  log_detail("read " + input_ + " as ." + model.format());
  return model;
}

/// Runs on the context's thread.
void Job::watch(const api::Progress& progress) {
  constexpr double seconds_of_grace = 0.6;
  if (was_interrupted()) context_.cancel();
  const std::scoped_lock lock(mutex_);
  if (!stopped_at_ && progress.is_stopped) stopped_at_ = progress.seconds;
  if (stopped_at_ && progress.seconds > *stopped_at_ + seconds_of_grace && !has_printed_) abandon_(*this);
  if (!shows_progress_ || progress.seconds < shown_seconds_ + 1) return;
  shown_seconds_ = static_cast<int>(progress.seconds);
  const std::string line = std::to_string(shown_seconds_) + " s, " + std::to_string(resident_bytes() >> 20) + " MiB" +
                           (progress.work.empty() ? "" : ", " + progress.work);
  std::fprintf(stderr, "\r\033[K%.79s\r", line.c_str());
}

/// Clears the line for what is printed next.
void Job::end_progress() {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(shows_progress_, false) && shown_seconds_ > 0) std::fputs("\r\033[K", stderr);
}

void Job::deliver(std::string_view text, std::string_view end) {
  const std::scoped_lock lock(mutex_);
  has_printed_ = true;
  end_progress();
  flush_result(out_ << text << end);
}

/// Spelling an answer can take long, and the limits hold until it is done.
void Job::print(const std::function<std::string()>& json, const std::function<std::string()>& text) {
  if (options_.json) return deliver(json(), "\n");
  deliver(options_.is_batch ? input_ + ": " : "", text());
}

void Job::print_own(const std::function<void(Json&)>& add_keys, const std::string& text) {
  const auto json = [&] {
    Json object = Json::object();
    if (!input_.empty()) object.set("model", input_);
    if (!warnings_.empty()) object.set("warnings", warnings_);
    add_keys(object);
    return std::move(object).dump();
  };
  print(json, [&] { return text; });
}

void Job::print_text(const std::string& text) {
  print_own([&](Json& object) { object.set("text", text); }, text);
}

void Job::stream(const std::function<void(std::ostream&)>& write) {
  if (!options_.output) end_progress();
  write(out_);
  deliver("");
}

ExitCode Job::print_unknown(const std::string& reason) {
  const Json stats = Json::object().set("seconds", Json::measure(context_.seconds()));
  print_own([&](Json& object) { object.set("verdict", "unknown").set("reason", reason).set("stats", stats); },
            "Unknown: " + reason + ".\n");
  return ExitCode::unknown;
}

}  // namespace ergon::cli
