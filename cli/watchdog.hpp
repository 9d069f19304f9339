#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <thread>

#include "cli/options.hpp"
#include "core/budget.hpp"

namespace ergon::cli {

std::uint64_t resident_bytes(const std::string& process = "self");

/// Stops a budget on Ctrl-C and when `--timeout` or `--memory` is exceeded, for as long as it lives. On a terminal it
/// shows the progress.
class Watchdog {
 public:
  /// Some library calls cannot be stopped. If the work goes on regardless, `overrun` is called on another thread.
  Watchdog(Budget& budget, const Options& options, std::function<void()> overrun);

  ~Watchdog() { end_progress(); }
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;

  double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }

  /// Clears the line for what is printed next.
  void end_progress();

 private:
  void look();
  void show_progress();

  Budget& budget_;
  const Options& options_;
  std::function<void()> overrun_;
  std::optional<double> stopped_at_;
  std::mutex terminal_;
  std::atomic<bool> shows_progress_;
  int shown_seconds_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::jthread thread_;
};

}  // namespace ergon::cli
