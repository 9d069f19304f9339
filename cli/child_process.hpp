#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>

namespace ergon::cli {

/// Like `fork`, but the child is killed when this process ends.
pid_t fork_dependent();

struct ChildResult {
  std::string output;
  std::optional<int> exit_code;  ///< Nothing if a signal ended it.
  int signal = 0;
};

/// Runs `work`, which returns an exit code, in a copy of this process, and collects its standard output. The copy gets
/// Ctrl-C too, and does not outlive this process. No other thread may be running.
ChildResult run_in_child(const std::function<int()>& work);

}  // namespace ergon::cli
