#pragma once

#include "core/budget.hpp"
#include "models/automaton/classify.hpp"
#include "models/result/evidence.hpp"

namespace ergon {

/// Whether it is about reaching a goal with several variables, of which one never rises.
bool suits_labels(const Automaton& model, const ModelClass& model_class, const Question& question);

/// Answers such a question by a multi-objective shortest path search. Throws Undecided where that makes too little
/// progress, as on a cycle that gains slowly. A witness has been replayed.
Answer solve_by_labels(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

/// A run for each minimal energy of that answer, and boxes outside which all energies fail. Throws Undecided.
checker::Evidence evidence_by_labels(const Automaton& model, const Question& question,
                                     const Budget& budget = Budget::unlimited());

}  // namespace ergon
