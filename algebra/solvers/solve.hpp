#pragma once

#include "core/budget.hpp"
#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"

namespace ergon {

// The one-dimensional solvers. Each takes a model whose functions are all energy functions, and throws LimitReached
// when the budget stops it. A witness has been replayed before it is returned.

/// Graph algorithms whose cost does not depend on the size of the constants. This engine alone takes a capacity
/// and generalized acceptance.
Answer solve_by_graph(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

/// The smallest battery with which the answer is yes. Without an energy in the question, it starts full.
Threshold least_capacity(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

/// The paper's algorithm: star and omega_k of the transition matrix.
Answer solve_by_matrix(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

/// The model with the same states whose edges are the entries of the matrix star.
Automaton closure_of(const Automaton& model, const Budget& budget = Budget::unlimited());

}  // namespace ergon
