#pragma once

#include <string>

#include "models/timed/timed_replay.hpp"

namespace ergon {

// What the table, the CSV and the plot of a schedule share.

/// The events of the edges, as in `send+receive`.
std::string spell_events(const TimedNetwork& network, const Synchronise& together);

/// Rounded down to at most so many places, without zeros at the end.
std::string short_decimal(const Rational& x, std::size_t places);

/// `12`, `0.25` or `1/3`. A long fraction is rounded down to a decimal after `mark`, and so is a lower `bound`.
std::string spell_briefly(const Rational& x, const std::string& mark, bool bound = false);

/// Whether the replay knows only a lower bound on an energy of the step that led to `at`.
inline bool is_lower_bound(const Schedule& schedule, const TimedPosition& at, const Rational& energy) {
  return !at.exact && energy != schedule.capacity;
}

/// A schedule with a single pass of its cycle at the end of its prefix, and with repeats written out.
struct UnrolledSchedule {
  /// A repeat that is too long for that stays, less `ends` passes at either end.
  UnrolledSchedule(const TimedNetwork& network, const Schedule& schedule, int ends);

  Schedule run;
  std::size_t cycle_start = 0;  ///< The number of steps before the cycle.
};

/// Finds the step in which the energy falls to its lowest. Among equals it takes the first of the cycle, or else the
/// first.
class LowestEnergy {
 public:
  explicit LowestEnergy(const TimedPosition& start) : energy(start.energy), before_(start.energy) {}

  /// Told of each step in turn. Returns whether this is the one so far.
  bool note(const TimedPosition& at, bool in_cycle);

  std::size_t step = 0;  ///< Counted from 1. It is 0 if no step falls as low as the start.
  Rational energy;

 private:
  Rational before_;
  std::size_t seen_ = 0;
  bool in_cycle_ = false;
};

}  // namespace ergon
