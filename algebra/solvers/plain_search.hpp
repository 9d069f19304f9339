#pragma once

#include "ergon/algebra/model/answer.hpp"
#include "ergon/algebra/model/question.hpp"
#include "ergon/algebra/support/budget.hpp"

namespace ergon {

/// The reference for the one-dimensional engines: Bellman–Ford in rounds, once more for each accepting state. It
/// evaluates functions and does nothing else with them. The question must give an energy.
Verdict solve_plainly(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

}  // namespace ergon
