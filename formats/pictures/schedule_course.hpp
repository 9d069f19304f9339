#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/timed/timed_replay.hpp"

namespace ergon {

/// What happens in a schedule and one pass of its cycle, in doubles for drawing. All lists ascend in time.
struct Course {
  /// The energy x moves one way, at `rate` + `growth` * x up to the capacity. The weight of an edge takes no time.
  struct Arc {
    double from, to;
    double first, last;  ///< The energy at both ends.
    double rate = 0;
    double growth = 0;
    bool is_summary = false;  ///< It stands for too many passes to draw, and only its ends are known.
  };
  /// A process is in a location, within a summary only for a `share` of the time.
  struct Visit {
    double from, to;
    std::size_t location;
    double share = 1;
  };
  /// The edges that are taken at one time.
  struct Moment {
    double time;
    std::string events;
  };

  /// Throws LimitReached if the numbers are too large to draw.
  Course(const TimedSemantics& semantics, const Schedule& schedule, const Budget& budget);

  double energy_at(const Arc& arc, double time) const;
  /// When an arc reaches the capacity, if that is between its ends.
  std::optional<double> time_when_full(const Arc& arc) const;

  std::vector<Arc> arcs;                   ///< At least one.
  std::vector<std::vector<Visit>> visits;  ///< By process.
  std::vector<Moment> moments;
  std::vector<std::pair<std::size_t, std::string>> summaries;  ///< The number of such an arc, and what it stands for.
  std::optional<double> capacity;
  std::optional<double> cycle_start;
  std::size_t lowest_arc = 0;  ///< The energy is lowest at its end.
  std::string lowest_energy;   ///< From the exact replay.
};

}  // namespace ergon
