#pragma once

#include <chrono>
#include <condition_variable>
#include <thread>

#include "ergon/algebra/support/budget.hpp"
#include "ergon/cli/options.hpp"

namespace ergon::cli {

/// Stops a budget when `--timeout` or `--memory` is exceeded, for as long as it lives.
class Watchdog {
 public:
  Watchdog(Budget& budget, const Options& options);

  double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }

 private:
  void look();

  Budget& budget_;
  const Options& options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::jthread thread_;
};

}  // namespace ergon::cli
