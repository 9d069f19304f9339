#include "cli/ask.hpp"

#include "cli/log.hpp"
#include "cli/output_file.hpp"
#include "core/text/spelling.hpp"

namespace ergon::cli {

ExitCode ask(Job& job) {
  const Options& options = job.options();
  const api::Model model = job.load();
  if (options.certificate) {
    const OutputFile trial(*options.certificate);  // A path that cannot be written is an error before the search.
  }
  const api::Answer answer = api::ask(model, job.command(), options.library, job.context());
  if (options.verbose) log_detail("statistics: " + answer.statistics());
  job.print([&] { return answer.json(); }, [&] { return answer.text(); });
  if (answer.verdict() == api::Verdict::unknown) return ExitCode::unknown;

  const std::string verdict = answer.verdict() == api::Verdict::yes ? "yes" : "no";
  const bool is_expected = !options.expect || equals_ignoring_case(*options.expect, verdict);
  if (!is_expected) log_error(job.input() + ": expected " + *options.expect + ", but the answer is " + verdict);
  if (answer.certificate()) {
    OutputFile file(*options.certificate);
    file.stream() << answer.certificate()->text();
    file.commit();
  } else if (options.certificate) {
    log_error(job.input() + ": no certificate was written: " + answer.why_no_certificate());
    if (is_expected) return ExitCode::unknown;
  }
  return is_expected ? ExitCode::answered : ExitCode::check_failed;
}

}  // namespace ergon::cli
