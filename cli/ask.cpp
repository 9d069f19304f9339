#include "cli/ask.hpp"

#include "cli/contest_lines.hpp"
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

/// Logs it if a yes or a no is not the one of `--expect`.
bool is_as_expected(const Options& options, const std::string& subject, api::Verdict found) {
  const std::string verdict = found == api::Verdict::yes ? "yes" : "no";
  if (!options.expect || equals_ignoring_case(*options.expect, verdict)) return true;
  log_error(subject + ": expected " + *options.expect + ", but the answer is " + verdict);
  return false;
}

ExitCode ask_properties(Job& job, const api::Model& model) {
  const Options& options = job.options();
  api::Properties properties(model, options.library, job.context());
  const std::vector<std::string> ids = properties.ids();
  job.owe_answers(ids);
  bool is_expected = true;
  bool is_complete = true;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    job.renew_limits();
    const api::Answer answer = properties.answer(i, job.context());
    if (options.verbose) log_detail("statistics: " + answer.statistics());
    job.print([&] { return answer.json(); },
              [&] { return options.mcc ? contest_line(ids[i], answer) : answer.text(); });
    if (answer.verdict() != api::Verdict::unknown) {
      is_expected = is_as_expected(options, job.input() + ": " + visible(ids[i]), answer.verdict()) && is_expected;
      continue;
    }
    is_complete = false;
    if (options.mcc) log_detail(visible(ids[i]) + ": " + answer.reason());
  }
  if (options.certificate) {
    if (const auto certificate = properties.certificate()) write_whole(*options.certificate, certificate->text());
  }
  if (!is_expected) return ExitCode::check_failed;
  return is_complete ? ExitCode::answered : ExitCode::unknown;
}

}  // namespace

ExitCode ask(Job& job) {
  const Options& options = job.options();
  const api::Model model = job.load();
  for (const auto& path : {options.certificate, options.witness_csv}) {
    if (!path) continue;
    const OutputFile trial(*path);  // A path that cannot be written is an error before the search.
  }
  if (options.library.properties) return ask_properties(job, model);
  api::Options asked = options.library;
  asked.witness = asked.witness || options.witness_csv;
  const api::Answer answer = api::ask(model, job.command(), asked, job.context());
  if (options.verbose) log_detail("statistics: " + answer.statistics());
  // The limits hold only until the answer is printed.
  const std::string csv = options.witness_csv ? answer.witness_csv() : "";
  job.print([&] { return answer.json(); }, [&] { return answer.text(most_rows_of(options)); });
  if (answer.verdict() == api::Verdict::unknown) {
    // Some parts of the answer may be known, and proved.
    if (answer.certificate()) write_whole(*options.certificate, answer.certificate()->text());
    return ExitCode::unknown;
  }

  const std::string verdict = answer.verdict() == api::Verdict::yes ? "yes" : "no";
  const bool is_expected = is_as_expected(options, job.input(), answer.verdict());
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
