#include <malloc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <iostream>

#include "ergon/cli/help.hpp"
#include "ergon/cli/log.hpp"
#include "ergon/cli/output_file.hpp"
#include "ergon/encodings/machines/encoding.hpp"
#include "ergon/formats/text/input_error.hpp"

namespace ergon::cli {

const std::vector<Command>& commands() {
  static const std::vector<Command> all{reach_command(),   buchi_command(),      ltl_command(),     closure_command(),
                                        eval_command(),    cover_command(),      game_command(),    encode_command(),
                                        smt_command(),     crosscheck_command(), verify_command(),  info_command(),
                                        convert_command(), draw_command(),       generate_command()};
  return all;
}

namespace {

/// A short run spends much of its time in page faults. The first megabytes of the heap get huge pages, and are not
/// handed back to the system between uses.
void prepare_heap() {
  constexpr int reserve = 16 << 20;
  constexpr int own_mapping_from = 2 << 20;
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);
  mallopt(M_MMAP_THRESHOLD, 2 * reserve);
  std::vector<char> start;
  start.reserve(reserve);
  prefer_huge_pages(start.data(), reserve);
  mallopt(M_MMAP_THRESHOLD, own_mapping_from);
}

ExitCode worse(ExitCode a, ExitCode b) {
  constexpr std::array from_best{ExitCode::answered, ExitCode::unknown, ExitCode::check_failed, ExitCode::bad_input};
  return std::ranges::find(from_best, a) < std::ranges::find(from_best, b) ? b : a;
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
  if (job.options().json && job.options().is_batch) job.print([&](Json& object) { object.set("error", message); }, {});
  return ExitCode::bad_input;
}

ExitCode run_job(const Command& command, Job& job) {
  try {
    return command.run(job);
  } catch (const InputError& error) {
    return refuse(job, error.what());
  } catch (const NotEncodable& error) {
    return refuse(job, job.input() + ": error: " + error.what());
  } catch (const LimitReached& limit) {
    return give_up(command, job, limit.what());
  } catch (const std::bad_alloc&) {
    return give_up(command, job, "out of memory");
  } catch (const std::exception& fault) {
    return give_up(command, job, std::string("internal error, please report it: ") + fault.what());
  }
}

ExitCode run_command(const Command& command, const std::vector<std::string>& arguments) {
  Options options = parse_options(arguments, command.options);
  if (options.help) {
    write_help(std::cout, command);
    return ExitCode::answered;
  }
  configure_log(options.verbose, options.quiet);
  const std::string usage = "usage: ergon " + std::string(command.name) + " " + std::string(command.operands);
  const auto operands = static_cast<std::size_t>(1 + std::ranges::count(command.operands, ' '));
  const bool is_batch = command.operands.find("...") != std::string_view::npos;
  if (options.inputs.size() < operands && !command.operands.starts_with('['))
    fail_usage("an argument is missing; " + usage);
  if (options.inputs.size() > operands && !is_batch) fail_usage("too many arguments; " + usage);
  std::vector<std::string> inputs = options.inputs;
  if (!is_batch || inputs.empty()) inputs.resize(1);
  options.is_batch = inputs.size() > 1;

  std::optional<OutputFile> file;
  if (options.output && *options.output != "-") file.emplace(*options.output);
  ExitCode worst = ExitCode::answered;
  bool printed = false;
  std::ostream& out = file ? file->stream() : std::cout;
  for (const std::string& input : inputs) {
    const auto abandon = [&](Job& job) {
      if (&input != &inputs.back() && !was_interrupted()) return;
      const ExitCode code = give_up(command, job, job.budget().reason());
      try {
        if (file && command.prints == Command::Prints::verdict) file->commit();
      } catch (const InputError& error) {
        log_error(error.what());
      }
      if (file) file->discard();
      std::_Exit(static_cast<int>(worse(worst, code)));
    };
    ExitCode code = ExitCode::answered;
    {
      Job job(options, input, out, abandon);
      code = run_job(command, job);
    }
    printed = printed ||
              (command.prints == Command::Prints::verdict ? code != ExitCode::bad_input : code == ExitCode::answered);
    worst = worse(worst, code);
    if (was_interrupted() && &input != &inputs.back()) worst = worse(worst, ExitCode::unknown);
    if (was_interrupted() || !out) break;
  }
  if (file && printed) file->commit();
  return worst;
}

ExitCode run(std::vector<std::string> arguments) {
  if (arguments.empty()) {
    write_overview(std::cerr);
    return ExitCode::bad_input;
  }
  if (arguments.front() == "help" && arguments.size() > 1) arguments = {arguments[1], "--help"};
  const std::string& first = arguments.front();
  if (first == "--help" || first == "-h" || first == "help") {
    write_overview(std::cout);
    return ExitCode::answered;
  }
  if (first == "--version") {
    std::cout << "ergon " ERGON_VERSION "\n";
    return ExitCode::answered;
  }
  std::vector<std::string_view> names;
  for (const Command& command : commands()) names.push_back(command.name);
  return run_command(commands()[choose("command", first, names)], {arguments.begin() + 1, arguments.end()});
}

}  // namespace
}  // namespace ergon::cli

int main(int argc, char** argv) {
  using namespace ergon::cli;
  std::ios::sync_with_stdio(false);
  prepare_heap();
  handle_signals();
  try {
    const ExitCode code = run({argv + 1, argv + argc});
    if (!std::cout.flush() && errno != EPIPE)
      fail_usage(std::string("cannot write the result: ") + std::strerror(errno));
    return static_cast<int>(code);
  } catch (const std::exception& error) {
    log_error(error.what());
    return static_cast<int>(ExitCode::bad_input);
  }
}
