#pragma once

#include <map>
#include <set>

#include "encodings/timed/grids/clock_space.hpp"
#include "encodings/timed/timed_graph.hpp"
#include "models/timed/growth.hpp"
#include "models/timed/swing.hpp"

namespace ergon {

/// What the two graphs on a grid of time share: their states are regions, found from the start, and their energies
/// are counted in a unit in which all constants are whole.
class CellGraph : public TimedGraph {
 public:
  const Automaton& automaton() const override { return automaton_; }
  const DiscreteStates& discrete_states() const override { return space_.states(); }
  std::uint32_t discrete_number(StateId state) const override { return states_[state].discrete; }
  bool has_delayed(StateId state) const override { return states_[state].delayed; }
  bool is_inside_delay(StateId state) const override { return states_[state].key == no_key; }
  bool is_at_horizon(StateId state) const override {
    return !is_inside_delay(state) && states_[state].key >= first_at_horizon_;
  }
  const std::vector<EdgeId>* jump_of(EdgeId edge) const override {
    return meanings_[edge].jump != nullptr ? &meanings_[edge].jump->edges : nullptr;
  }
  bool is_tick(EdgeId edge) const override { return meanings_[edge].tick; }
  Schedule outline(const Witness& run) const override;

  /// One unit of the automaton's energy, in the network's.
  const Rational& energy_unit() const { return energy_unit_; }

 protected:
  struct Node {
    Region region;
    std::int64_t time = 0;  ///< Cells since the profile last began.
    bool delayed = false;
    std::uint32_t extra = 0;  ///< The number of whatever else a graph remembers.
  };
  /// What an edge does to the energy: a line from a threshold on, or one of the functions for growth.
  struct Effect {
    Rational offset;
    Rational slope = 1;
    Threshold from = Threshold::always();
    std::optional<std::uint32_t> flow{};
    int units = 0;  ///< So many of the automaton's units of energy are added too.

    friend std::strong_ordering operator<=>(const Effect&, const Effect&) = default;
  };
  struct Meaning {
    const Jump* jump = nullptr;
    const Symmetry::Casting* casting = nullptr;  ///< How twins change places after the jump.
    std::int64_t cells = 0;                      ///< Of a delay. It is 1 for a part of a cell.
    bool tick = false;
  };

  /// `bits` is the precision of exponentials.
  CellGraph(const TimedQuestion& asked, Rational unit, std::vector<Rational> points, std::int64_t bits);

  /// Finds all states, and makes the automaton.
  void build(Node start, bool for_people = false);
  virtual void expand(StateId state, const Node& node) = 0;
  /// Building throws LimitReached above this many.
  virtual std::size_t most_states() const = 0;

  Node node_of(StateId state) const;
  /// One edge for each effect, the first of them with the meaning.
  void add_path(StateId source, const Node& target, std::span<const Effect> effects, const Meaning& meaning);
  /// Sorts the twins of the node after a jump.
  Meaning meaning_of(const ClockSpace::Move& move, Node& after);
  /// Moves to the start of a later cell.
  void advance(Node& node, std::int64_t cells) const;
  /// What waiting for whole cells does, from the start of one. It is never empty.
  std::vector<Effect> waiting(const Node& node, std::int64_t cells, Side side);

  TimedQuestion asked_;
  ClockSpace space_;
  Growth growth_;
  bool tracks_delay_;
  std::optional<std::uint32_t> horizon_;  ///< No state is expanded once there are so many.

 private:
  static constexpr std::uint32_t no_key = UINT32_MAX;

  struct State {
    std::uint32_t key;
    std::uint32_t discrete;
    bool delayed;
  };

  StateId state_of(const Node& node);
  StateId add_state(State state);
  void make_automaton(bool for_people);
  std::string describe(StateId state) const;
  void add_steps(const std::vector<Step>& steps, Symmetry::Casting& casting, std::vector<TimedStep>& timed) const;
  /// Adds passes through `body` until the twins are in their old places, or `most` have been added. Returns how many.
  Rational add_round(const std::vector<Step>& body, const std::optional<Rational>& most, Symmetry::Casting& casting,
                     std::vector<TimedStep>& timed) const;

  Rational unit_;
  std::int64_t period_ = 1;
  std::uint32_t first_at_horizon_ = no_key;
  std::optional<Swings> swings_;
  NameTable keys_;
  std::string key_;
  std::vector<StateId> by_key_;
  std::vector<State> states_;
  std::vector<std::pair<Edge, std::uint32_t>> edges_;  ///< With the number of the effect.
  std::vector<Meaning> meanings_;
  std::map<Effect, std::uint32_t> effects_;
  std::map<std::tuple<Rational, Rational, Rational>, std::uint32_t> flow_numbers_;
  std::vector<Piecewise<Affine>> flows_;
  std::set<Symmetry::Casting> castings_;
  Rational energy_unit_ = 1;
  Automaton automaton_;
};

}  // namespace ergon
