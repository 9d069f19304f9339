#pragma once

#include <functional>

#include "models/automaton/replay.hpp"
#include "models/timed/timed_semantics.hpp"

namespace ergon {

/// Where a timed run stands.
struct TimedPosition {
  DiscreteState state;
  std::vector<Rational> clocks;
  Rational time;
  Rational energy;
  Rational lowest;    ///< The least energy during the last step.
  bool exact = true;  ///< With growth, the energies are lower bounds.
};

/// Told of each step of the prefix and then of the cycle, with the position after it.
using TimedObserver = std::function<void(const TimedStep&, const TimedPosition&)>;

/// Where a schedule begins.
TimedPosition start_of(const TimedSemantics& semantics, const Schedule& schedule);

/// Checks that a schedule is a run of the network from its start, and that its cycle can go on for ever while time
/// diverges. Throws InvalidWitness.
void replay(const TimedSemantics& semantics, const Schedule& schedule, const Budget& budget = Budget::unlimited(),
            const TimedObserver& observe = {});

/// The same as if no bound on a clock were strict, and no time had to pass in the cycle.
void replay_limit(const TimedSemantics& semantics, const Schedule& schedule, const Budget& budget);

/// Replays a schedule. If its cycle repeats only from the second pass on, the first joins the prefix.
void settle(const TimedSemantics& semantics, Schedule& schedule, const Budget& budget);

}  // namespace ergon
