#include "cli/run_command.hpp"

#include <unistd.h>
#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <iostream>
#include <map>

#include "cli/child_process.hpp"
#include "cli/help.hpp"
#include "cli/log.hpp"
#include "cli/output_file.hpp"
#include "cli/signals.hpp"
#include "core/error.hpp"
#include "core/text/spelling.hpp"

namespace ergon::cli {
namespace {

constexpr std::array from_best{ExitCode::answered, ExitCode::unknown, ExitCode::check_failed, ExitCode::bad_input};

ExitCode worse(ExitCode a, ExitCode b) {
  return std::ranges::find(from_best, a) < std::ranges::find(from_best, b) ? b : a;
}

bool has_result(const Command& command, ExitCode code) {
  return command.prints == Command::Prints::verdict ? code != ExitCode::bad_input : code == ExitCode::answered;
}

ExitCode give_up(const Command& command, Job& job, const std::string& reason) {
  if (command.prints == Command::Prints::verdict || (job.options().json && !job.options().output)) {
    return job.print_unknown(reason);
  }
  log_error("ergon: unknown: " + reason);
  return ExitCode::unknown;
}

ExitCode refuse(Job& job, const std::string& message) {
  log_error(message);
  // A single model's `-o` file stays as it was.
  if (job.options().json && (job.options().is_batch || !job.options().output))
    job.print_own([&](Json& object) { object.set("error", message); }, "");
  return ExitCode::bad_input;
}

/// Ends the process for a job that does not stop when told to.
[[noreturn]] void abandon(const Command& command, Job& job, OutputFile* file) {
  ExitCode code = give_up(command, job, job.context().stop_reason().value_or(""));
  try {
    if (file != nullptr && has_result(command, code)) file->commit();
  } catch (const InputError& error) {
    log_error(error.what());
    code = ExitCode::bad_input;
  }
  OutputFile::discard_all();
  std::_Exit(static_cast<int>(code));
}

/// Prints to the file, or without one to standard output.
ExitCode run_job(const Command& command, const Options& options, const std::string& input, OutputFile* file) {
  Job job(options, command.id, input, file != nullptr ? file->stream() : std::cout,
          [&](Job& stuck) { abandon(command, stuck, file); });
  try {
    return command.run(job);
  } catch (const InputError& error) {
    return refuse(job, error.what());
  } catch (const api::InputError& error) {
    return refuse(job, error.what());
  } catch (const api::Undecided& limit) {
    return give_up(command, job, limit.what());
  } catch (const std::bad_alloc&) {
    return give_up(command, job, "out of memory");
  } catch (const std::exception& fault) {
    return give_up(command, job, std::string("internal error, please report it: ") + fault.what());
  }
}

/// Each model of a batch has a process of its own, so that the rest go on if it has to be abandoned or is killed.
ExitCode run_apart(const Command& command, const Options& options, const std::string& input, std::ostream& out) {
  const ChildResult child = run_in_child([&] { return static_cast<int>(run_job(command, options, input, nullptr)); });
  for (const ExitCode code : from_best) {
    if (child.exit_code != static_cast<int>(code)) continue;
    flush_result(out << child.output);
    return code;
  }
  Job job(options, command.id, input, out, [](Job& /*stuck*/) {});
  return give_up(command, job,
                 child.signal == SIGKILL ? "its process was killed, perhaps for lack of memory"
                                         : std::string("its process ended early: ") + strsignal(child.signal));
}

/// One for each job.
std::vector<std::string> inputs_of(const Command& command, const Options& options) {
  const std::string usage = "usage: ergon " + command.name() + " " + std::string(command.operands);
  const auto operands = static_cast<std::size_t>(1 + std::ranges::count(command.operands, ' '));
  const bool takes_batch = command.operands.find("...") != std::string_view::npos;
  if (options.inputs.size() < operands && !command.operands.starts_with('['))
    throw InputError("an argument is missing; " + usage);
  if (options.inputs.size() > operands && !takes_batch) throw InputError("too many arguments; " + usage);
  std::vector<std::string> inputs = options.inputs;
  if (!takes_batch || inputs.empty()) inputs.resize(1);
  return inputs;
}

/// Devices aside, nothing that is read or written may be written over.
void check_outputs(const Options& options) {
  namespace fs = std::filesystem;
  std::vector<std::pair<std::string, std::string>> outputs;
  if (options.output) outputs.emplace_back("-o", *options.output);
  for (const auto& [option, path] :
       {std::pair("--certificate", options.certificate), std::pair("--witness-csv", options.witness_csv)}) {
    if (!path) continue;
    if (options.is_batch) throw InputError(option + std::string(" takes one model at a time"));
    if (path == "-") throw InputError(option + std::string(" takes a file, since the answer goes to standard output"));
    outputs.emplace_back(option, *path);
  }
  std::vector<std::string> others = options.inputs;
  for (const auto* more : {&options.library.targets, &options.library.profiles})
    others.insert(others.end(), more->begin(), more->end());
  for (const auto& input : {options.library.hoa, options.library.initial, options.library.properties})
    others.push_back(input.value_or(""));
  std::error_code ignored;
  std::map<fs::path, std::string> written;
  for (const auto& [option, path] : outputs) {
    if (lower_case(path).ends_with(".gz"))
      throw InputError(option + " does not compress; leave out '.gz', and run gzip on the result");
    if (fs::is_other(path, ignored)) continue;
    for (const std::string& other : others) {
      if (fs::is_regular_file(path, ignored) && fs::equivalent(path, other == "-" ? "/dev/stdin" : other, ignored))
        throw InputError(option + " names the input " + quote(other) + " itself");
    }
    const auto [first, fresh] = written.emplace(fs::weakly_canonical(fs::absolute(path, ignored), ignored), option);
    if (!fresh) throw InputError(first->second + " and " + option + " name the same file");
  }
}

}  // namespace

ExitCode run_command(const Command& command, const std::vector<std::string>& arguments) {
  Options options = parse_options(arguments, command.id);
  if (options.help) {
    write_help(std::cout, command);
    return ExitCode::answered;
  }
  configure_log(options.verbose, options.quiet);
  const std::vector<std::string> inputs = inputs_of(command, options);
  options.is_batch = inputs.size() > 1;
  options.is_terminal = !options.output && isatty(STDOUT_FILENO) != 0;
  check_outputs(options);

  std::optional<OutputFile> file;
  if (options.output && *options.output != "-") file.emplace(*options.output);
  std::ostream& out = file ? file->stream() : std::cout;
  ExitCode worst = ExitCode::answered;
  bool printed = false;
  for (const std::string& input : inputs) {
    const ExitCode code = options.is_batch ? run_apart(command, options, input, out)
                                           : run_job(command, options, input, file ? &*file : nullptr);
    printed = printed || has_result(command, code);
    worst = worse(worst, code);
    if (was_interrupted() && &input != &inputs.back()) worst = worse(worst, ExitCode::unknown);
    if (was_interrupted() || !out) break;
  }
  if (file && printed) file->commit();
  return worst;
}

}  // namespace ergon::cli
