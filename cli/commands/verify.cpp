#include <filesystem>

#include "cli/command.hpp"

namespace ergon::cli {
namespace {

ExitCode run_verify(Job& job) {
  // An edited certificate may describe a check of any length, so there is always a limit.
  constexpr double least_seconds = 10;
  constexpr double seconds_per_byte = 1e-5;
  const auto certificate = api::Certificate::from_file(job.options().inputs.back(), job.context());
  std::error_code no_file;
  const std::uintmax_t model_bytes = std::filesystem::file_size(job.input(), no_file);
  const auto bytes = static_cast<double>(certificate.text().size() + (no_file ? 0 : model_bytes));
  if (!job.options().timeout)
    job.context().set_timeout(job.context().seconds() + least_seconds + seconds_per_byte * bytes);

  api::Options stated = job.options().library;
  stated.expect = job.options().expect;
  const api::Verification result = api::verify(job.load(), certificate, stated, job.context());
  job.print([&] { return result.json; }, [&] { return result.text; });
  return result.is_valid() ? ExitCode::answered : ExitCode::check_failed;
}

}  // namespace

Command verify_command() {
  return {api::Command::verify,
          "MODEL CERTIFICATE",
          "Check a certificate, without solving.",
          "The certificate holds the question. Exit code 0 means that it proves its answer about this model, 1 that\n"
          "it does not, and 2 that the file is no certificate. Without --timeout the check may take 10 seconds and\n"
          "10 more for each megabyte of input.\n\n"
          "To be sure what was proved, state the question with the options that asked it, and its command with\n"
          "--question. Any of them states the whole question: what is left out has its default. The exit code is\n"
          "then 1 if the certificate is about another. --expect does the same for the verdict.\n",
          {{"examples/car.ea examples/car.certificate.json", "The car needs 12, as 'ergon buchi --certificate' wrote."},
           {"examples/car.ea examples/car.certificate.json --question buchi --expect yes", "The same, for a script."}},
          Command::Prints::verdict,
          run_verify};
}

}  // namespace ergon::cli
