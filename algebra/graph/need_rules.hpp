#pragma once

#include <vector>

#include "algebra/graph/relaxation.hpp"

namespace ergon {

/// The rules by which a Relaxation pulls thresholds backward.
template <class Weights>
struct NeedRules {
  using Label = typename Weights::Need;

  const Weights* weights;
  Label limit;  ///< A greater need is more than the battery holds. Never, if there is no capacity.

  static bool reached(const Label& need) { return !need.is_never(); }
  static bool better(const Label& a, const Label& b) { return a < b; }
  static bool halts(Node /*node*/, const Label& /*need*/) { return false; }
  bool is_final(Update update, const Label& need) const { return weights->is_domain(update, need); }

  Label extend(Update update, const Label& need) const {
    Label before = weights->pull(update, need);
    return limit < before ? Label{} : before;
  }

  /// From wherever a cycle gains, repeating it gives what its state needed so far. That holds under a capacity too:
  /// a pass that fills the battery has all that the rest of the cycle needs.
  Label gains(const std::vector<const Arc*>& backward_cycle, const Budget& budget) const {
    std::vector<Update> cycle;
    for (auto arc = backward_cycle.rbegin(); arc != backward_cycle.rend(); ++arc) cycle.push_back((*arc)->update);
    return weights->gains(cycle, budget);
  }
};

/// The graph for a backward search from the accepting states.
inline SearchGraph backward_graph(const Automaton& model, const StateSet& accepting, const Budget& budget) {
  std::vector<StateId> roots;
  for (StateId state = 0; state < accepting.size(); ++state) {
    if (accepting[state]) roots.push_back(state);
  }
  return {model, Direction::backward, roots, budget};
}

}  // namespace ergon
