#include "cli/graphviz.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <memory>
#include <thread>

#include "api/include/ergon/errors.hpp"
#include "cli/child_process.hpp"
#include "core/error.hpp"
#include "core/memory_use.hpp"

namespace ergon::cli {
namespace {

using TemporaryFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

TemporaryFile temporary_file(const std::string& text) {
  TemporaryFile file(std::tmpfile(), std::fclose);
  if (!file || std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() ||
      std::fseek(file.get(), 0, SEEK_SET) != 0)
    throw InputError(std::string("cannot write a temporary file: ") + std::strerror(errno));
  return file;
}

constexpr int not_started = 127;

pid_t start_dot(int input, int output) {
  const pid_t child = fork_dependent();
  if (child < 0) throw InputError(std::string("cannot start Graphviz: ") + std::strerror(errno));
  if (child > 0) return child;
  if (dup2(input, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0) execlp("dot", "dot", "-Tsvg", nullptr);
  std::_Exit(not_started);
}

/// Returns its status. Its memory counts as ours.
int wait_for(pid_t child, const api::Context& context) {
  int status = 0;
  try {
    do {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
      context.check(resident_bytes(std::to_string(child)));
    } while (waitpid(child, &status, WNOHANG) == 0);
  } catch (const api::Undecided&) {
    kill(child, SIGKILL);
    waitpid(child, &status, 0);
    throw;
  }
  return status;
}

}  // namespace

std::string dot_to_svg(const std::string& graph, const api::Context& context) {
  const TemporaryFile input = temporary_file(graph);
  const TemporaryFile output = temporary_file("");
  const int status = wait_for(start_dot(fileno(input.get()), fileno(output.get())), context);
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGINT) throw api::Undecided("interrupted");
  if (WIFEXITED(status) && WEXITSTATUS(status) == not_started)
    throw InputError("SVG needs Graphviz's 'dot' (the package graphviz); --to dot does not");
  if (status != 0) throw InputError("Graphviz's 'dot' failed on this model");
  std::rewind(output.get());
  std::string svg;
  for (int c = 0; (c = std::fgetc(output.get())) != EOF;) svg += static_cast<char>(c);
  return svg;
}

}  // namespace ergon::cli
