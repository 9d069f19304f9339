#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <stdexcept>
#include <string>

namespace ergon {

/// A computation gave up. The message is the reason that goes with the verdict `unknown`.
class LimitReached : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Lets another thread or a signal handler stop a solver. Solvers call `check()` in every loop; it costs one load.
class Budget {
 public:
  enum class Stop { none, timeout, memory, interrupt, superseded };

  Budget() = default;
  /// A budget that also stops when `parent` does.
  explicit Budget(const Budget* parent) : parent_(parent) {}

  /// The first request wins. Safe in a signal handler.
  void stop(Stop why) noexcept {
    Stop expected = Stop::none;
    stop_.compare_exchange_strong(expected, why);
  }

  Stop stopped() const noexcept {
    const Stop own = stop_.load(std::memory_order_relaxed);
    return own == Stop::none && parent_ != nullptr ? parent_->stopped() : own;
  }

  void check() const {
    if (stopped() != Stop::none) [[unlikely]] {
      give_up();
    }
  }

  /// Gives up at once if taking this much more memory would exceed the limit.
  void check_room(std::size_t bytes) const;
  void set_room(std::size_t bytes) { room_ = bytes; }

  /// A solver says how far it has come. That is shown as progress, and is part of the reason if it is stopped.
  void note(std::string progress) const;
  std::string progress() const;

  std::string reason() const;

  static const Budget& unlimited();

 private:
  [[noreturn]] void give_up() const;

  std::atomic<Stop> stop_ = Stop::none;
  std::atomic<std::size_t> room_ = SIZE_MAX;
  const Budget* parent_ = nullptr;
  mutable std::mutex mutex_;
  mutable std::string progress_;
};

}  // namespace ergon
