#pragma once

#include "models/automaton/move_graph.hpp"
#include "models/result/evidence.hpp"

namespace ergon {

// One variable with any piecewise affine functions that never fall, for every objective: with or without a capacity, an
// adversary and chance. A reachability game has to be monotone. docs/batteries.md has the method.

/// A witness has been replayed before it is returned.
Answer solve_by_bands(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

/// The smallest battery with which the answer is yes. Without an energy in the question, it starts full.
Threshold least_capacity_by_bands(const Automaton& model, const Question& question,
                                  const Budget& budget = Budget::unlimited());

/// The evidence for the least energies of all states with this room, which stands in place of the question's capacity.
checker::Stages stages_for(const Automaton& model, const Question& question, const Room& room, bool with_descents,
                           const Budget& budget);

}  // namespace ergon
