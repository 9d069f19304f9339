#pragma once

#include <vector>

#include "models/result/answer.hpp"
#include "multidim/automata/omega_graph.hpp"
#include "multidim/linear/linear_system.hpp"

namespace ergon {

struct LastingCycle {
  Verdict verdict = Verdict::no;  ///< Unknown if a component was too large for its linear program.
  Node start = 0;
  std::vector<Step> steps;
};

/// Looks for a closed walk through an accepting state that, at high energies, loses in no ω variable. This is
/// Kosaraju and Sullivan's method: keep the links that some circulation without a loss uses, and split what remains
/// into components, until one is used whole.
LastingCycle find_lasting_cycle(const Automaton& model, const OmegaGraph& graph, const StateSet& accepting,
                                LinearSolver& solver, const Budget& budget);

}  // namespace ergon
