#include "cli/child_process.hpp"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>

#include "cli/signals.hpp"
#include "core/error.hpp"

namespace ergon::cli {
namespace {

std::string read_until_closed(int descriptor, pid_t writer) {
  constexpr int milliseconds = 20;
  std::string text;
  std::array<char, 1 << 16> buffer{};
  while (true) {
    if (was_interrupted()) kill(writer, SIGINT);
    pollfd request{descriptor, POLLIN, 0};
    if (poll(&request, 1, milliseconds) <= 0) continue;
    const ssize_t size = read(descriptor, buffer.data(), buffer.size());
    if (size <= 0) return text;
    text.append(buffer.data(), static_cast<std::size_t>(size));
  }
}

}  // namespace

pid_t fork_dependent() {
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child != 0) return child;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) std::raise(SIGKILL);
  return 0;
}

ChildResult run_in_child(const std::function<int()>& work) {
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork_dependent() : -1;
  if (child < 0) throw InputError(std::string("cannot start a process for the next model: ") + std::strerror(errno));
  const auto [from_child, to_parent] = ends;
  if (child == 0) {
    close(from_child);
    if (dup2(to_parent, STDOUT_FILENO) < 0) std::abort();
    [&]() noexcept { std::_Exit(work()); }();  // NOLINT(bugprone-exception-escape): it must not return to the caller.
  }
  close(to_parent);
  ChildResult result{read_until_closed(from_child, child), {}};
  close(from_child);
  int status = 0;
  waitpid(child, &status, 0);
  if (WIFEXITED(status)) result.exit_code = WEXITSTATUS(status);
  if (WIFSIGNALED(status)) result.signal = WTERMSIG(status);
  return result;
}

}  // namespace ergon::cli
