#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "algebra/matrix/matrix.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// Beyond this the matrices alone fill gigabytes, and the cubic work would not end.
constexpr StateId max_matrix_states = 3000;

/// The paper's transition matrix, with state s at index `index_of[s]`. Parallel edges give their maximum.
template <class Weights>
Matrix<EnergyAlgebra<typename Weights::Function>> transition_matrix(const Automaton& model, const Weights& weights,
                                                                    const std::vector<StateId>& index_of,
                                                                    const Budget& budget) {
  if (model.state_count() > max_matrix_states) {
    throw LimitReached("the matrix engine takes at most " + std::to_string(max_matrix_states) + " states");
  }
  Matrix<EnergyAlgebra<typename Weights::Function>> matrix(model.state_count(), model.state_count(), budget);
  for (EdgeId edge = 0; edge < model.edge_count(); ++edge) {
    budget.check();
    auto& entry = matrix(index_of[model.edge(edge).target], index_of[model.edge(edge).source]);
    entry = max(entry, weights.function(model.update(edge)));
  }
  return matrix;
}

/// The star of a one-dimensional model's matrix. It answers any number of questions, for any accepting states and
/// initial energies, in quadratic time each.
template <class Function>
class Closure {
 public:
  using Algebra = EnergyAlgebra<Function>;
  using Row = typename Matrix<Algebra>::Row;

  template <class Weights>
  Closure(const Automaton& model, const Weights& weights, const Budget& budget)
      : transitions_(transition_matrix(model, weights, in_order(model.state_count()), budget)),
        star_(star(transitions_)) {
    transitions_.forget_budget();
    star_.forget_budget();
  }

  /// The most energy with which a run from `source` can arrive in `target`.
  const Function& best(StateId source, StateId target) const { return star_(target, source); }

  /// For each state, the energies from which an accepting state can be reached.
  Row reach(const StateSet& accepting) const {
    Row goals(star_.rows());
    for (std::size_t state = 0; state < goals.size(); ++state) {
      if (accepting[state]) goals[state] = Function::Threshold::always();
    }
    return goals * star_;
  }

  /// For each state, the energies from which accepting states can be visited for ever: the paper's second Büchi
  /// theorem, with omega in place of its comparison, which is wrong at infinity.
  Row buchi(const StateSet& accepting) const {
    Row goals(star_.rows());
    for (std::size_t state = 0; state < goals.size(); ++state) {
      for (std::size_t last = 0; accepting[state] && last < goals.size(); ++last) {
        goals[state] = std::min(goals[state], omega(compose(transitions_(state, last), star_(last, state))));
      }
    }
    return goals * star_;
  }

 private:
  static std::vector<StateId> in_order(StateId count) {
    std::vector<StateId> states(count);
    std::iota(states.begin(), states.end(), 0);
    return states;
  }

  Matrix<Algebra> transitions_;
  Matrix<Algebra> star_;
};

/// The paper's first Büchi theorem: omega_k of the matrix with the accepting states first. One entry for each state.
template <class Weights>
auto buchi_by_omega(const Automaton& model, const Weights& weights, const StateSet& accepting, const Budget& budget) {
  const auto k = static_cast<StateId>(std::ranges::count(accepting, true));
  std::vector<StateId> index_of;
  StateId next_accepting = 0;
  StateId next_other = k;
  for (const bool accepts : accepting) index_of.push_back(accepts ? next_accepting++ : next_other++);
  const auto row = omega_k(transition_matrix(model, weights, index_of, budget), k);
  auto by_state = row;
  for (std::size_t state = 0; state < row.size(); ++state) by_state[state] = row[index_of[state]];
  return by_state;
}

}  // namespace ergon
