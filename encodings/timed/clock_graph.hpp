#pragma once

#include <map>
#include <unordered_map>

#include "encodings/timed/timed_graph.hpp"

namespace ergon {

/// How a clock graph treats what has no exact corner: strict bounds, and delays that only have to be positive.
enum class Precision {
  corners,    ///< Only the constants themselves. Every run is a real one.
  inner,      ///< Also points just beside the constants. Every run is a real one.
  optimistic  ///< The same points, but the short delays cost nothing. Every real run is matched.
};

struct ClockGraphOptions {
  Precision precision = Precision::corners;
  bool tracks_delay = false;  ///< States remember whether time has passed since the last edge.
  bool free_ticks = false;    ///< Short delays count as the divergence of time. Only for `optimistic`.
};

/// A network with one clock as an energy automaton, built on the fly from its start. The clock takes only the values of
/// the constants that it is compared with, so their size does not matter. docs/timed-estimates.md has the argument.
class ClockGraph : public TimedGraph {
 public:
  /// What an edge of the automaton stands for.
  struct Meaning {
    enum class Kind : std::uint8_t {
      jump,
      delay,        ///< To the next point, in one location.
      short_delay,  ///< The same, or none at all, at no cost.
      first_wait,   ///< The time to the next point will be shared among several locations, and this is the first.
      next_wait,
      last_wait  ///< The sharing ends, and the clock is at the next point.
    };
    Kind kind = Kind::jump;
    std::uint32_t jump = 0;  ///< The number of the set of edges.
    bool spans = false;      ///< A jump that keeps the clock and can be taken all the way to the next point.
  };

  ClockGraph(const TimedSemantics& semantics, ClockGraphOptions options, const Budget& budget);

  /// Adds the runs that share the time between two points among several locations, which edge weights can make
  /// better than waiting in one. A property with `repetitions` states and `sets` sets may make them go round cycles.
  /// Returns false if there were too many to add them all.
  bool add_shared_delays(std::size_t repetitions, unsigned sets);

  const Automaton& automaton() const override { return automaton_; }
  const DiscreteStates& discrete_states() const override { return discrete_; }
  std::uint32_t discrete_number(StateId state) const override { return nodes_[state].discrete; }
  bool has_delayed(StateId state) const override { return nodes_[state].delayed; }
  bool is_inside_delay(StateId state) const override { return nodes_[state].sharing; }
  const std::vector<EdgeId>* jump_of(EdgeId edge) const override {
    return meanings_[edge].kind == Meaning::Kind::jump ? &jumps_[meanings_[edge].jump] : nullptr;
  }
  bool is_tick(EdgeId edge) const override;
  Schedule outline(const Witness& run) const override;

  const Meaning& meaning(EdgeId edge) const { return meanings_[edge]; }
  /// Ascending from 0: all that the clock is compared with, or set to.
  const std::vector<Rational>& constants() const { return constants_; }
  const Rational& rate(StateId state) const { return discrete_.stay(nodes_[state].discrete)->rate; }
  /// The time from a state's point to the next.
  Rational span(StateId state) const;

  bool has_strict_bounds() const { return strict_; }
  bool has_weights() const { return weighted_; }
  /// Some edge with a weight keeps the clock and can be taken between two points.
  bool has_inner_weights() const { return inner_weights_; }

 private:
  friend class DelaySharing;

  struct Point {
    Rational clock;  ///< What guards and invariants see.
    Rational value;  ///< What delays are measured by. Only for `optimistic` does it differ: it is the constant nearby.
  };

  struct NodeData {
    std::uint32_t discrete;
    std::uint32_t point;
    bool delayed = false;
    bool sharing = false;
  };

  void lay_points();
  void explore();
  void note(const ClockInterval& interval);
  void note(const Rational& constant);
  std::uint32_t noted(std::uint32_t discrete);
  StateId state_of(NodeData node);
  StateId add_state(NodeData node, const std::string& suffix);
  void add_edge(StateId source, StateId target, Update update, Meaning meaning);
  void add_delays(StateId state);
  void add_jumps(StateId state);
  bool allows(std::uint32_t discrete, std::uint32_t point) const;
  std::uint32_t next_point(std::uint32_t point) const {
    return std::min(point + 1, static_cast<std::uint32_t>(points_.size() - 1));
  }

  const TimedSemantics& semantics_;
  ClockGraphOptions options_;
  const Budget& budget_;
  std::vector<Rational> constants_{0};  ///< Ascending. Bounds may depend on variables, so they are found on the way.
  bool constants_grew_ = false;
  std::vector<Point> points_;  ///< The last one stands for all later times too.
  DiscreteStates discrete_;
  std::map<std::vector<EdgeId>, std::uint32_t> jump_numbers_;
  std::vector<std::vector<EdgeId>> jumps_;
  std::unordered_map<std::uint64_t, StateId> state_numbers_;
  std::vector<NodeData> nodes_;
  StateId explored_ = 0;
  Automaton automaton_;
  std::vector<Meaning> meanings_;
  bool strict_ = false;
  bool weighted_ = false;
  bool inner_weights_ = false;
};

}  // namespace ergon
