#pragma once

#include <optional>
#include <vector>

#include "models/result/witness.hpp"

namespace ergon {

/// Names an energy automaton that matches every run of a timed network. docs/timed-estimates.md describes each kind.
struct Estimate {
  enum class Kind : std::uint8_t {
    uncapped,    ///< One clock: the optimistic clock graph, without the capacity.
    optimistic,  ///< The same with it, if no delay is shared.
    grid,        ///< The grid, where no run leaves it.
    regions
  };

  Kind kind = Kind::regions;
  Rational unit = 1;               ///< The length of a cell of time.
  std::vector<Rational> points{};  ///< In its place, for one clock: the values between which the cells lie.
  bool forgets = false;            ///< The corners of a region are levelled at the end of each cell.
  std::int64_t bits = 24;          ///< The precision of exponentials.
  /// Regions are followed until there are so many states. A run that leaves these counts as a success.
  std::optional<std::uint32_t> horizon{};
};

/// What a bracket encloses. With `verdict` there is no amount to find.
enum class Sought : std::uint8_t { verdict, energy, capacity };

/// Evidence from both sides about the least amount with which a question about a timed network has the answer yes.
struct Bracket {
  /// Nothing outside this suffices. It is `never` for a no.
  Threshold low = Threshold::always();
  std::optional<Estimate> estimate{};  ///< It shows that, if there is anything to show.
  std::optional<Schedule> schedule{};  ///< Its amount suffices.
  /// The same edges with less, and with delays that may touch strict bounds. Every amount above this one's suffices.
  std::optional<Schedule> limit{};
};

}  // namespace ergon
