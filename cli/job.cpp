#include "cli/job.hpp"

#include "cli/log.hpp"
#include "cli/output_file.hpp"
#include "core/text/spelling.hpp"
#include "core/text_stream.hpp"
#include "formats/answer/answer_json.hpp"

namespace ergon::cli {

void Job::finish_reading(const Source& source, const std::string& size) {
  reading_seconds_ = seconds();
  for (const std::string& warning : source.warnings()) log_warning(warning);
  log_detail("read " + source.name() + ": " + size);
}

/// Spelling an answer can take long, and the limits hold until it is done.
void Job::print(const std::function<void(Json&)>& add_keys, const std::function<void(std::ostream&)>& write) {
  if (options_.json) {
    Json object = Json::object();
    if (!input_.empty()) object.set("model", input_);
    add_keys(object);
    return deliver(object.dump() + '\n');
  }
  TextStream text;
  if (options_.is_batch) text << input_ << ": ";
  write(text);
  deliver(text.view());
}

void Job::deliver(std::string_view text) {
  const std::scoped_lock lock(printing_);
  has_printed_ = true;
  watchdog_.end_progress();
  flush_result(out_ << text);
}

void Job::stream(const std::function<void(std::ostream&)>& write) {
  if (!options_.output) watchdog_.end_progress();
  write(out_);
  deliver("");
}

ExitCode Job::print(const Answer& answer, const std::function<void(Json&)>& add_keys,
                    const std::function<void(std::ostream&)>& write) {
  Json stats = Json::object();
  if (!answer.statistics.engine.empty()) stats.set("engine", answer.statistics.engine);
  stats.set("seconds", Json::measure(seconds())).set("reading_seconds", Json::measure(reading_seconds_));
  for (const auto& [name, count] : answer.statistics.counts) stats.set(name, Json::count(count));
  log_detail("statistics: " + stats.dump());
  if (answer.verdict != Verdict::unknown) budget_.note("the verdict is " + to_string(answer.verdict));
  print(
      [&](Json& object) {
        add_keys(object);
        object.set("stats", std::move(stats));
      },
      write);

  if (answer.verdict == Verdict::unknown) return ExitCode::unknown;
  if (options_.expect && !equals_ignoring_case(*options_.expect, to_string(answer.verdict))) {
    log_error(input_ + ": expected " + *options_.expect + ", but the answer is " + to_string(answer.verdict));
    return ExitCode::check_failed;
  }
  return ExitCode::answered;
}

void Job::overrun() {
  const std::scoped_lock lock(printing_);
  if (!has_printed_) abandon_(*this);
}

void Job::print_text(const std::string& text) {
  print([&](Json& object) { object.set("text", text); }, [&](std::ostream& out) { out << text; });
}

ExitCode Job::print_unknown(const std::string& reason) {
  const Answer answer = Answer::unknown(reason);
  return print(
      answer, [&](Json& object) { add_answer(object, answer, {}); },
      [&](std::ostream& out) { out << "Unknown: " << reason << ".\n"; });
}

}  // namespace ergon::cli
