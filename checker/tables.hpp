#pragma once

#include "checker/graph.hpp"
#include "core/budget.hpp"
#include "models/result/evidence.hpp"

namespace ergon::checker {

/// The rules for tables of thresholds, on a model with one variable and energy functions. They throw Rejection.
class TableRules {
 public:
  /// Gives the next table by which to split a region in which a cycle may fill the battery at `state`.
  using NextSplit = std::function<Table(StateId state)>;

  /// The battery cannot hold the energies in `overflow`. This stands in place of the question's capacity.
  TableRules(const Automaton& model, const Question& question, RealThreshold overflow, const Budget& budget);

  /// With `never` for each threshold that the battery cannot reach. The rules take tables in this form.
  Table normalized(Table table) const;

  /// Checks that all energies in the table suffice. `by_runs` has the energies that runs have shown to suffice.
  void check_sufficient(const Table& table, const Table& by_runs) const;
  /// Checks that no energy outside the table suffices.
  void check_necessary(const Table& table, const Necessity& evidence, const NextSplit& next_split) const;

  /// The edges that remain when player B keeps to his choices.
  EdgeSet edges_in_play(const std::vector<EdgeId>& choices) const;
  /// The energies from which an edge can lead into `u`, as if there were no capacity.
  RealThreshold before(EdgeId edge, const RealThreshold& u) const;
  /// What an edge adds at all high energies, or nothing if that grows without bound.
  std::optional<Rational> final_gain(EdgeId edge) const;

 private:
  /// The energies of each state that are in `low` and not in `high`.
  struct Region {
    Table low;
    Table high;
  };

  bool is_adversary(StateId state) const { return question_.is_game() && model_.adversary()[state]; }
  bool is_about_reaching() const {
    return question_.objective == Objective::reach || question_.objective == Objective::game;
  }
  const PolynomialFunction* function(EdgeId edge) const;
  std::string spell(EdgeId edge) const;

  bool raises_surplus(EdgeId edge, const Table& table) const;
  void check_safety(const Table& table, const EdgeSet& safe) const;
  StateSet wins_with_plenty(StateSet goals, const EdgeSet& safe, const EdgeSet& gaining) const;

  void check_inductive(const Table& table, const EdgeSet& in_play) const;
  bool keeps_distance(EdgeId edge, const Table& high, const std::vector<Rational>& potentials) const;
  std::optional<StateId> check_region(const Region& region, const EdgeSet& in_play, const Necessity& evidence) const;

  const Automaton& model_;
  const Question& question_;
  RealThreshold overflow_;
  const Budget& budget_;
  std::vector<PolynomialFunction> functions_;
};

/// The energies above a capacity.
inline RealThreshold overflow_of(const Question& question) {
  return question.capacity ? RealThreshold::above(*question.capacity) : RealThreshold::never();
}

}  // namespace ergon::checker
