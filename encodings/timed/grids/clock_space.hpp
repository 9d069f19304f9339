#pragma once

#include "encodings/timed/grids/clock_bounds.hpp"
#include "encodings/timed/grids/symmetry.hpp"
#include "models/timed/discrete_states.hpp"

namespace ergon {

/// A discrete state, with the values of the clocks as far as a grid of time tells them apart.
///
/// The grid cuts time into cells. Each clock was set at some moment, and a rank tells where in its cell that was: 0 is
/// the start, and the others are in the order of time. So a clock is `cells` whole cells, plus the present's offset in
/// its cell, less the offset of that moment.
struct Region {
  /// The `cells` of a clock whose value no longer matters. Its rank is 0.
  static constexpr std::int64_t idle = std::int64_t{1} << 61;

  std::uint32_t discrete = 0;
  std::vector<std::int64_t> cells{};
  std::vector<std::uint32_t> ranks{};
  std::uint32_t now = 0;  ///< The rank of the present.
};

/// A network's guards, invariants and resets in whole cells of a grid. Throws Undecided for one that is off the grid.
class ClockSpace {
 public:
  /// A clock, or a difference, is from `low` to `high` half cells. Odd numbers stand for the inside of a cell.
  struct Bound {
    static constexpr std::uint32_t nothing = UINT32_MAX;

    std::uint32_t clock, minus;
    std::int64_t low, high;
  };
  struct Move {
    DiscreteStates::Move* original;
    std::vector<Bound> guard;
    std::vector<std::pair<std::uint32_t, std::int64_t>> resets{};
  };
  /// Half cells from the present.
  struct Window {
    static constexpr std::int64_t endless = INT64_MAX;

    std::int64_t first = 1;
    std::int64_t last = endless;
  };

  /// All cells are `unit` long or, for a network with one clock, lie between its values in `points`.
  ClockSpace(const TimedQuestion& asked, Rational unit, std::vector<Rational> points = {});

  const DiscreteStates& states() const { return states_; }
  const Symmetry& symmetry() const { return symmetry_; }
  const Stay& stay(const Region& region) const { return *states_.stay(region.discrete); }
  /// Whether the cells are values of the one clock, and not of the time since the start.
  bool follows_clock() const { return !points_.empty(); }
  std::int64_t cells_in(const Rational& time) const;
  /// The time that so many cells take, from the start of the present one.
  Rational duration(const Region& region, std::int64_t cells) const;

  Region start() const;
  bool is_allowed(const Region& region);
  /// None where a run that has to reach its goal has done so.
  const std::vector<Move>& moves(const Region& region);
  static bool is_enabled(const Move& move, const Region& region) { return holds(move.guard, region); }
  /// Its target's invariants are still to be checked.
  void take(const Move& move, Region& region);
  /// From the start of a cell: a time after it, outside which the move cannot be taken. It is tight if all ranks are 0.
  std::optional<Window> window(const Move& move, const Region& region);
  /// Moves to the start of a later cell.
  void advance(Region& region, std::int64_t cells) const;
  /// The cells until the next clock becomes idle. Nothing if there is none that will.
  std::optional<std::int64_t> cells_until_idle(const Region& region);

  /// Gives the same values to regions that no guard will tell apart.
  void forget(Region& region);
  /// Sorts each group of twins. Returns for each process the one that was in its place, or nothing if none moved.
  std::optional<Symmetry::Casting> sort_twins(Region& region);

 private:
  struct Place {
    std::optional<std::vector<Bound>> invariant;
    std::vector<std::int64_t> ceilings;  ///< Negative for a clock that will not be read.
    std::optional<std::vector<Move>> moves{};
  };

  static bool holds(const std::vector<Bound>& bounds, const Region& region);
  std::vector<Bound> compile(const Zone& zone) const;
  Place& place(std::uint32_t discrete);
  void close_gaps(Region& region) const;

  const TimedQuestion& asked_;
  TimedLetters letters_;
  DiscreteStates states_;
  ClockBounds bounds_;
  Symmetry symmetry_;
  Rational unit_;
  std::vector<Rational> points_;  ///< After the given ones comes one that stands for all later times.
  std::vector<std::uint32_t> in_differences_;
  std::int64_t widest_ = 0;
  std::vector<std::unique_ptr<Place>> places_;
};

}  // namespace ergon
