#include "cli/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

#include "cli/job.hpp"
#include "cli/output_file.hpp"

namespace ergon::cli {
namespace {

std::atomic<bool> interrupted = false;

void terminate(int signal) {
  OutputFile::discard_all();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// The job ends the work. The alarm is for a process that waits for the reader of its output.
void interrupt(int /*signal*/) {
  constexpr unsigned seconds = 2;
  if (interrupted.exchange(true)) return;
  std::signal(SIGALRM, [](int /*signal*/) {
    OutputFile::discard_all();
    std::_Exit(static_cast<int>(ExitCode::unknown));
  });
  alarm(seconds);
}

/// A shell starts background jobs with Ctrl-C ignored, and `nohup` ignores a hang-up. They stay so.
void handle_unless_ignored(int signal, void (*handler)(int)) {
  if (std::signal(signal, handler) == SIG_IGN) std::signal(signal, SIG_IGN);
}

}  // namespace

void handle_signals() {
  handle_unless_ignored(SIGINT, interrupt);
  handle_unless_ignored(SIGTERM, terminate);
  handle_unless_ignored(SIGHUP, terminate);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);  // If it is ignored, a child's exit code is lost.
}

bool was_interrupted() { return interrupted; }

}  // namespace ergon::cli
