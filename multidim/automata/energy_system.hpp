#pragma once

#include <optional>
#include <vector>

#include "core/adjacency.hpp"
#include "models/automaton/question.hpp"
#include "models/result/frontier.hpp"
#include "multidim/wsts/backward.hpp"
#include "multidim/wsts/upward_closed_set.hpp"

namespace ergon {

/// A state, with a natural number or ω for each variable.
struct OmegaConfiguration {
  StateId state = 0;
  std::vector<Level> levels;

  static OmegaConfiguration of(StateId state, const Energy& energy) { return {state, {energy.begin(), energy.end()}}; }
  /// With the most that a question allows: at its start, or else at any time.
  static OmegaConfiguration richest(StateId state, std::size_t dimension, const Question& question, bool at_start) {
    OmegaConfiguration most{state, {}};
    for (std::size_t i = 0; i < dimension; ++i) {
      const std::optional<Rational> amount = at_start ? question.most_at_start(i) : question.capacity_of(i);
      most.levels.push_back(amount ? Level(*amount) : Level::unbounded());
    }
    return most;
  }
  bool is_below(const OmegaConfiguration& other) const {
    return state == other.state && is_at_most(levels, other.levels);
  }
  friend bool operator==(const OmegaConfiguration&, const OmegaConfiguration&) = default;
};

/// An integer energy automaton as a well-structured system. A configuration is a marking with one token for its state,
/// and the variables in the places after the states.
class EnergySystem {
 public:
  using Element = Marking;
  using Step = ergon::Step;
  using Set = UpwardClosedSet;

  /// Looks only at the states in `relevant`. Without a `start`, no element is initial and the whole basis is found.
  /// An element that needs more than one of the `capacities` is dropped.
  EnergySystem(const Automaton& model, const StateSet& relevant, std::optional<OmegaConfiguration> start,
               const Budget& budget, PartialEnergy capacities = {});

  static Marking element(const Automaton& model, StateId state, const Energy& energy);
  static StateId state_of(const Marking& element) { return element.front().place; }
  static Energy energy_of(const Automaton& model, const Marking& element);

  static bool is_below(const Marking& small, const Marking& large) { return ergon::is_below(small, large); }
  static std::uint64_t rank(const Marking& element) { return total_tokens(element); }
  static bool is_hopeless(const Marking& /*element*/) { return false; }
  bool is_initial(const Marking& element) const;
  std::optional<Acceleration<Marking>> accelerate(const Marking& goal, const std::vector<Step>& cycle) const;

  /// The least energy with which `edge` leads to `energy` or above.
  Energy before(EdgeId edge, Energy energy) const;

  template <class Emit>
  void for_each_predecessor(const Marking& goal, Emit emit) const {
    const Energy energy = energy_of(model_, goal);
    for (const EdgeId edge : incoming_[state_of(goal)]) {
      const Energy need = before(edge, energy);
      if (fits(need) && !emit(edge, element(model_, model_.edge(edge).source, need))) return;
    }
  }

 private:
  bool fits(const Energy& need) const {
    return capacities_.empty() || std::ranges::equal(need, capacities_, [](const Rational& x, const auto& most) {
             return !most || x <= *most;
           });
  }

  const Automaton& model_;
  std::optional<OmegaConfiguration> start_;
  const Budget& budget_;
  PartialEnergy capacities_;
  Adjacency<EdgeId> incoming_;
};

}  // namespace ergon
