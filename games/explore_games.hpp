#pragma once

#include "games/arena.hpp"

namespace ergon {

/// An arena is searched for a verdict when it has `first_look` nodes, and again each time it has grown by
/// `look_factor`. All these searches together then cost little more than the last one.
constexpr std::size_t first_look = 256;
constexpr std::size_t look_factor = 4;

Answer explore_reachability_game(const Automaton& model, const Question& question, const ExplorationBounds& bounds,
                                 const Budget& budget);
Answer explore_survival_game(const Automaton& model, const Question& question, const ExplorationBounds& bounds,
                             const Budget& budget);

/// The answer of an exploration that has come to this verdict. For `unknown` it gives the arena's obstacle.
Answer answer_of(const Arena& arena, Verdict verdict);

}  // namespace ergon
