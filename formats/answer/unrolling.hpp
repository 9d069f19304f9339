#pragma once

#include "models/result/steps.hpp"

namespace ergon {

/// The steps of a prefix and then of a cycle, with repeats written out as far as there is room.
template <class Action>
class Unrolling {
 public:
  using Steps = std::vector<StepOf<Action>>;

  /// Repeats may make the steps as many as `most`. One that does not fit stays, less `ends` passes at either end.
  Unrolling(const Steps& prefix, const Steps& cycle, std::size_t most, int ends = 0)
      : room_(Rational(most) - prefix.size() - cycle.size()), room_for_ends_(most), ends_(ends) {
    add(prefix);
    cycle_start_ = steps_.size();
    add(cycle);
  }

  std::size_t cycle_start() const { return cycle_start_; }
  Steps steps() && { return std::move(steps_); }

 private:
  static Rational length_of(const StepOf<Action>& step) {
    if (!step.is_repeat()) return 1;
    Rational length;
    for (const StepOf<Action>& inner : step.body()) length += length_of(inner);
    return length * step.count();
  }

  void add(const Steps& steps) {
    for (const StepOf<Action>& step : steps) {
      if (step.is_repeat() && length_of(step) - 1 <= room_) {
        room_ += 1;
        add_passes(step, step.count(), room_);
      } else if (!step.is_repeat() || ends_ == 0 || room_for_ends_ < Rational(2 * ends_) * step.body().size()) {
        steps_.push_back(step);
      } else if (step.count() <= 2 * ends_ + 1) {
        add_passes(step, step.count(), room_for_ends_);
      } else {
        add_passes(step, ends_, room_for_ends_);
        steps_.push_back(StepOf<Action>::repeat(step.count() - 2 * ends_, step.body()));
        add_passes(step, ends_, room_for_ends_);
      }
    }
  }

  void add_passes(const StepOf<Action>& repeat, const Rational& count, Rational& room) {
    if (repeat.body().empty()) return;
    room -= count * repeat.body().size();
    for (Rational done; done < count; done += 1) add(repeat.body());
  }

  Rational room_;
  Rational room_for_ends_;  ///< Apart, since the energy is lowest in the first passes however long the run is.
  int ends_;
  Steps steps_;
  std::size_t cycle_start_ = 0;
};

}  // namespace ergon
