#pragma once

#include "encodings/timed/grids/cell_graph.hpp"
#include "models/result/timed_evidence.hpp"

namespace ergon {

/// An overestimate: every real run is matched by a run of this graph with no less energy. It follows the regions of a
/// grid, and bounds the real energy by a function that is linear on each. docs/timed-estimates.md has the argument.
class RegionGraph final : public CellGraph {
 public:
  /// With `below`, the graph matches the runs with any capacity below the question's.
  RegionGraph(const TimedQuestion& asked, const Estimate& estimate, bool below, std::size_t most_states = SIZE_MAX);

  /// For one clock: the middle of each cell inside which the run takes an edge.
  std::vector<Rational> middles(const Witness& run) const;

 private:
  /// How the real energy stands to the automaton's.
  struct Bound {
    /// What has to be added to the automaton's energy at each corner of the region. None is positive, and one is 0. At
    /// corner j the moments with a rank above j are at the end of their cells, and the others at the start.
    std::vector<Rational> corners{0};
    bool is_strict = false;
    bool has_credit = false;           ///< The profile has been counted at its best rate since the cell began.
    std::optional<Rational> growth{};  ///< The greatest since the cell began.

    bool is_level() const {
      return std::ranges::all_of(corners, [](const Rational& each) { return each == 0; });
    }
    void drop_rank(std::uint32_t rank);
    friend std::strong_ordering operator<=>(const Bound&, const Bound&) = default;
  };
  struct Position {
    Node node;
    Bound bound;
  };
  /// What the profile does in one cell.
  struct Supply {
    Rational best_rate;
    Rational credit;  ///< How much less it gives than that rate would.
  };

  void expand(StateId state, const Node& node) override;
  std::size_t most_states() const override { return most_states_; }
  void add_jump(StateId state, const Position& from, const ClockSpace::Move& move);
  void add_whole_cells(StateId state, Position at, std::int64_t cells);
  void add_part_of_cell(StateId state, Position at, bool stays_between);
  Effect enter_growth(Position& at);
  void end_cell(Position& at, Effect& effect);
  void arrive(StateId source, Position& at, std::vector<Effect> effects, const Meaning& meaning);
  void add_paths(StateId source, Position& at, std::vector<Effect> effects, const Meaning& meaning);
  Rational discounted(const Rational& amount) const { return amount < 0 ? amount * discount_ : amount; }
  const Supply& supply(const Node& node);
  std::uint32_t number_of(const Bound& bound);

  bool forgets_;
  bool below_;
  bool has_growth_;
  std::size_t most_states_;
  std::vector<Rational> points_;
  Rational steepest_;      ///< Corners differ by at most this times the length of the cell.
  Rational discount_ = 1;  ///< Inside a cell, growth makes a loss count at least so much.
  std::map<Bound, std::uint32_t> numbers_;
  std::vector<const Bound*> bounds_;
  std::unordered_map<std::int64_t, Supply> supplies_;
};

}  // namespace ergon
