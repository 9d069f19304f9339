#pragma once

#include "core/budget.hpp"
#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"

namespace ergon {

/// The reference for the one-dimensional engines: Bellman–Ford in rounds, once more for each accepting state. It
/// evaluates functions and does nothing else with them. The question must give an energy.
Verdict solve_plainly(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

/// The reference for flat functions, and for games with them: the nested fixed point of the objective, by plain
/// iteration on thresholds. It is `unknown` where they converge only in the limit.
Answer solve_by_plain_iteration(const Automaton& model, const Question& question,
                                const Budget& budget = Budget::unlimited());

/// The reference for a capacity: the graph of all configurations with whole energies. The model's functions, the
/// energy and the capacity must be integer.
Verdict solve_explicitly(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

}  // namespace ergon
