#include "ergon/cli/graphviz.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <memory>
#include <thread>

#include "ergon/cli/options.hpp"

namespace ergon::cli {
namespace {

using TemporaryFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

TemporaryFile temporary_file(const std::string& text) {
  TemporaryFile file(std::tmpfile(), std::fclose);
  if (!file || std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() ||
      std::fseek(file.get(), 0, SEEK_SET) != 0)
    fail_usage(std::string("cannot write a temporary file: ") + std::strerror(errno));
  return file;
}

}  // namespace

std::string dot_to_svg(const std::string& graph, const Budget& budget) {
  const TemporaryFile input = temporary_file(graph);
  const TemporaryFile output = temporary_file("");
  std::string program = "dot";
  std::string option = "-Tsvg";
  const std::array<char*, 3> arguments{program.data(), option.data(), nullptr};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output.get()), STDOUT_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) fail_usage("SVG needs Graphviz's 'dot' (the package graphviz); --to dot does not");
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (budget.stopped() != Budget::Stop::none) kill(child, SIGKILL);
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  budget.check();
  if (status != 0) fail_usage("Graphviz's 'dot' failed on this model");
  std::rewind(output.get());
  std::string svg;
  for (int c = 0; (c = std::fgetc(output.get())) != EOF;) svg += static_cast<char>(c);
  return svg;
}

}  // namespace ergon::cli
