#include "cli/watchdog.hpp"

#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <mutex>

#include "cli/signals.hpp"

namespace ergon::cli {

std::uint64_t resident_bytes(const std::string& process) {
  std::uint64_t mapped_pages = 0;
  std::uint64_t resident_pages = 0;
  std::ifstream("/proc/" + process + "/statm") >> mapped_pages >> resident_pages;
  return resident_pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

Watchdog::Watchdog(Budget& budget, const Options& options, std::function<void()> overrun)
    : budget_(budget),
      options_(options),
      overrun_(std::move(overrun)),
      shows_progress_(!options.quiet && isatty(STDERR_FILENO) != 0) {
  look();
  thread_ = std::jthread([this](const std::stop_token& done) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any sleeper;
    while (!sleeper.wait_for(lock, done, std::chrono::milliseconds(5), [&] { return done.stop_requested(); })) look();
  });
}

void Watchdog::show_progress() {
  const std::scoped_lock lock(terminal_);
  if (!shows_progress_) return;
  shown_seconds_ = static_cast<int>(seconds());
  const std::string known = budget_.progress();
  const std::string line = std::to_string(shown_seconds_) + " s, " + std::to_string(resident_bytes() >> 20) + " MiB" +
                           (known.empty() ? "" : ", " + known);
  std::fprintf(stderr, "\r\033[K%.79s\r", line.c_str());
}

void Watchdog::end_progress() {
  const std::scoped_lock lock(terminal_);
  if (shows_progress_.exchange(false) && shown_seconds_ > 0) std::fputs("\r\033[K", stderr);
}

void Watchdog::look() {
  constexpr double seconds_of_grace = 0.6;
  if (!stopped_at_ && budget_.stopped() != Budget::Stop::none) stopped_at_ = seconds();
  if (stopped_at_ && seconds() > *stopped_at_ + seconds_of_grace) overrun_();
  if (shows_progress_ && seconds() >= shown_seconds_ + 1) show_progress();
  if (was_interrupted()) budget_.stop(Budget::Stop::interrupt);
  if (options_.timeout && seconds() >= *options_.timeout) budget_.stop(Budget::Stop::timeout);
  if (!options_.memory) return;
  // It stops a little early, as memory grows on until the solver notices.
  const std::uint64_t limit = (std::min<std::uint64_t>(*options_.memory, 1U << 30) << 20) / 32 * 31;
  const std::uint64_t used = resident_bytes();
  budget_.set_room(limit - std::min(limit, used));
  if (used >= limit) budget_.stop(Budget::Stop::memory);
}

}  // namespace ergon::cli
