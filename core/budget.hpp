#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>

#include <string>
#include <string_view>

#include "core/error.hpp"

namespace ergon {

class Automaton;

/// The settings that a reason for `unknown` may point to.
enum class Knob { timeout, memory, steps, energy };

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

  /// The same in a solver's main loop, where it also counts the work. `things` is a literal, such as "scans".
  void count(const char* things) const {
    constexpr auto relaxed = std::memory_order_relaxed;
    check();
    if (is_shared_) return;
    done_.store(things_.load(relaxed) == things ? done_.load(relaxed) + 1 : 1, relaxed);
    things_.store(things, relaxed);
  }

  /// Gives up at once if taking this much more memory would exceed the limit.
  void check_room(std::size_t bytes) const;
  void set_room(std::size_t bytes) { room_ = bytes; }

  /// A solver says how far it has come.
  void note(std::string progress) const;
  /// The count and the last note. They are shown on a terminal, and are part of the reason after a stop.
  std::string progress() const;
  /// Solvers also work on models that they derive. Only a bound for the user's own is worth a note.
  void set_subject(const Automaton* model) { subject_ = model; }
  bool is_about(const Automaton& model) const { return subject_ == &model; }

  std::string reason() const;

  /// What the caller calls a setting. The front door says, so that no solver needs to know the command line.
  using Vocabulary = std::string_view (*)(Knob);
  void set_vocabulary(Vocabulary vocabulary) { vocabulary_ = vocabulary; }
  std::string name_of(Knob knob) const;

  /// Never stops, and records no progress, since all threads share it.
  static const Budget& unlimited();

 private:
  struct Shared {};
  explicit Budget(Shared /*tag*/) : is_shared_(true) {}

  std::string describe(Stop why) const;
  [[noreturn]] void give_up() const;

  std::atomic<Stop> stop_ = Stop::none;
  std::atomic<std::size_t> room_ = SIZE_MAX;
  const Budget* parent_ = nullptr;
  bool is_shared_ = false;
  Vocabulary vocabulary_ = nullptr;
  mutable std::mutex mutex_;
  mutable std::string progress_;
  const Automaton* subject_ = nullptr;
  // Far enough from `stop_` that counting does not take its cache line from another thread.
  mutable std::atomic<std::uint64_t> done_ = 0;
  mutable std::atomic<const char*> things_ = nullptr;
};

}  // namespace ergon
