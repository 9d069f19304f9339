#pragma once

#include "core/budget.hpp"
#include "encodings/temporal/property.hpp"
#include "models/automaton/question.hpp"
#include "models/timed/timed_semantics.hpp"

namespace ergon {

/// A question about a timed network, whose `accepting` is about locations. With a `property`, it asks for an infinite
/// run that satisfies it, and `accepting` plays no part.
struct TimedQuestion {
  const TimedSemantics& semantics;
  Question question;
  Property* property = nullptr;
  const Budget& budget = Budget::unlimited();

  const TimedNetwork& network() const { return semantics.network(); }
  /// Whether the property speaks of `dT`.
  bool tracks_delay() const {
    return property != nullptr && std::ranges::count(property->propositions(), time_passed) > 0;
  }
  /// Whether the clock graph stands for the model: it has one clock, constant rates and dense time.
  bool has_clock_graph() const {
    return semantics.clock_count() == 1 && !network().has_growth() && semantics.profile() == nullptr &&
           !semantics.timing().step;
  }
};

/// What a question can see of the locations and events: the propositions of its property or, without one, acceptance.
class TimedLetters {
 public:
  explicit TimedLetters(const TimedQuestion& asked);

  Letter of_location(std::uint32_t location) const { return of_locations_[location]; }
  Letter of_event(std::uint32_t event) const { return of_events_[event]; }
  /// The locations are the first entries of `state`.
  Letter of_state(const DiscreteState& state) const;
  /// Without what holds of its target.
  Letter of_jump(std::span<const EdgeId> edges, bool time_has_passed) const;

 private:
  const TimedNetwork& network_;
  std::vector<Letter> of_locations_;
  std::vector<Letter> of_events_;
  Letter of_delay_ = 0;
};

}  // namespace ergon
