#include "cli/job.hpp"

#include <unistd.h>
#include <cstdio>

#include "cli/contest_lines.hpp"
#include "cli/log.hpp"
#include "cli/output_file.hpp"
#include "cli/signals.hpp"
#include "core/memory_use.hpp"
#include "core/text/spelling.hpp"

namespace ergon::cli {

Job::Job(const Options& options, api::Command command, std::string input, std::ostream& out, Abandon abandon)
    : options_(options), command_(command), input_(std::move(input)), out_(out), abandon_(std::move(abandon)) {
  renew_limits();
}

Job::~Job() {
  end_progress();
  const std::scoped_lock lock(mutex_);
  ++generation_;
}

void Job::renew_limits() {
  std::unique_ptr<api::Context> old;  // It waits for its thread, which may want the lock, so it ends last.
  const std::scoped_lock lock(mutex_);
  const auto warn = [this](const std::string& warning) {
    const std::scoped_lock own_lock(mutex_);
    warnings_.push_back(warning);
    log_warning(warning);
  };
  old = std::exchange(
      context_,
      std::make_unique<api::Context>(api::Context::Settings{
          .timeout = options_.timeout,
          .memory = options_.memory,
          .on_warning = warn,
          .on_progress = [this, generation = ++generation_](const api::Progress& now) { watch(now, generation); },
          .progress_period = 0}));
  stopped_at_.reset();
  has_printed_ = false;
  shows_progress_ = !options_.quiet && isatty(STDERR_FILENO) != 0;
  shown_seconds_ = 0;
  if (was_interrupted()) context_->cancel();
}

void Job::owe_answers(const std::vector<std::string>& ids) {
  const std::scoped_lock lock(mutex_);
  owed_.assign(ids.begin(), ids.end());
}

api::Model Job::load() {
  api::Model model = api::load(input_, {options_.format, command_}, context());
  log_detail("read " + input_ + " as ." + model.format());
  return model;
}

/// Runs on the context's thread.
void Job::watch(const api::Progress& progress, std::size_t generation) {
  const std::scoped_lock lock(mutex_);
  if (generation != generation_) return;
  if (was_interrupted()) context_->cancel();
  // To give up on one property is to give up on all that follow, and on the certificate.
  const double seconds_of_grace = owed_.empty() || was_interrupted() ? 0.6 : 5;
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
  if (!owed_.empty()) owed_.pop_front();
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
  const std::scoped_lock lock(mutex_);
  const Json stats = Json::object().set("seconds", Json::measure(context_->seconds()));
  if (options_.mcc) log_error("ergon: unknown: " + reason);
  do {
    const std::string id = owed_.empty() ? "" : owed_.front();
    const auto add_keys = [&](Json& object) {
      if (!id.empty()) object.set("property", id);
      object.set("verdict", "unknown").set("reason", reason).set("stats", stats);
    };
    const std::string sentence = (id.empty() ? "" : visible(id) + ": ") + "Unknown: " + reason + ".\n";
    print_own(add_keys, options_.mcc ? contest_line(id) : sentence);
  } while (!owed_.empty());
  return ExitCode::unknown;
}

}  // namespace ergon::cli
