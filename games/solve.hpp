#pragma once

#include "core/budget.hpp"
#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"

namespace ergon {

// The solvers for games. docs/games.md gives the arguments. Each throws LimitReached when the budget stops it.

/// Survival in one dimension where every edge adds a constant: all least credits, and both players' strategies.
Answer solve_by_potentials(const Automaton& model, const Question& question,
                           const Budget& budget = Budget::unlimited());

/// The reference for survival in one dimension: plain value iteration. It is complete where every edge adds a
/// constant, and runs a bounded number of rounds on other functions, flat ones included.
Answer solve_by_iteration(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

/// Survival, or a monotone reachability game, in one dimension on energy functions: it improves B's strategy, and
/// solves what A is left with by the graph engine.
Answer solve_by_improvement(const Automaton& model, const Question& question,
                            const Budget& budget = Budget::unlimited());

/// Reachability, or a monotone reachability game, in any dimension, by pulling minimal energies backward. It is
/// complete over the naturals, and bounded otherwise.
Answer solve_by_thresholds(const Automaton& model, const Question& question,
                           const Budget& budget = Budget::unlimited());

/// The reference for a game with a capacity: all configurations that can be reached from the given energy, and the
/// textbook's algorithms on them. Throws LimitReached if there are more than a few thousand.
Verdict solve_on_configurations(const Automaton& model, const Question& question,
                                const Budget& budget = Budget::unlimited());

struct ExplorationBounds {
  std::size_t configurations = 20'000'000;
  std::size_t number_bytes = std::size_t{256} << 20;  ///< For the values that are not small integers.
};

/// Any objective on any model, from a given energy, by exploring its configurations with exact values.
Answer solve_by_exploring(const Automaton& model, const Question& question, const ExplorationBounds& bounds = {},
                          const Budget& budget = Budget::unlimited());

}  // namespace ergon
