#include "cli/ask.hpp"

#include "cli/log.hpp"
#include "cli/output_file.hpp"
#include "core/text/spelling.hpp"

namespace ergon::cli {
namespace {

/// How much of the witness is printed. One that is wanted only as CSV is not.
std::size_t most_rows_of(const Options& options) {
  constexpr std::size_t screenful = 40;
  if (options.witness_csv && !options.library.witness && !options.library.forall) return 0;
  return options.is_terminal ? screenful : SIZE_MAX;
}

void write_whole(const std::string& path, const std::string& text) {
  OutputFile file(path);
  file.stream() << text;
  file.commit();
}

}  // namespace

ExitCode ask(Job& job) {
  const Options& options = job.options();
  const api::Model model = job.load();
  for (const auto& path : {options.certificate, options.witness_csv}) {
    if (!path) continue;
    const OutputFile trial(*path);  // A path that cannot be written is an error before the search.
  }
  api::Options asked = options.library;
  asked.witness = asked.witness || options.witness_csv;
  const api::Answer answer = api::ask(model, job.command(), asked, job.context());
  if (options.verbose) log_detail("statistics: " + answer.statistics());
  // The limits hold only until the answer is printed.
  const std::string csv = options.witness_csv ? answer.witness_csv() : "";
  job.print([&] { return answer.json(); }, [&] { return answer.text(most_rows_of(options)); });
  if (answer.verdict() == api::Verdict::unknown) return ExitCode::unknown;

  const std::string verdict = answer.verdict() == api::Verdict::yes ? "yes" : "no";
  const bool is_expected = !options.expect || equals_ignoring_case(*options.expect, verdict);
  if (!is_expected) log_error(job.input() + ": expected " + *options.expect + ", but the answer is " + verdict);
  bool is_complete = true;
  if (!csv.empty()) {
    write_whole(*options.witness_csv, csv);
  } else if (options.witness_csv && (answer.verdict() == api::Verdict::yes) == asked.forall.has_value()) {
    log_warning(job.input() + ": no CSV was written: the answer is " + verdict + ", so there is no run to show");
  } else if (options.witness_csv) {
    log_error(job.input() + ": no CSV was written: the answer came without a run");
    is_complete = false;
  }
  if (answer.certificate()) {
    write_whole(*options.certificate, answer.certificate()->text());
  } else if (options.certificate) {
    log_error(job.input() + ": no certificate was written: " + answer.why_no_certificate());
    is_complete = false;
  }
  if (!is_expected) return ExitCode::check_failed;
  return is_complete ? ExitCode::answered : ExitCode::unknown;
}

}  // namespace ergon::cli
