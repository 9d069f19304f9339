#pragma once

#include "core/budget.hpp"
#include "models/automaton/question.hpp"
#include "models/result/evidence.hpp"

namespace ergon {

// Survival games with several variables, for a well-structured model without chance in which B has no `inf` piece.
// docs/games.md has the method.

/// Where the estimates from both sides do not meet, `reason` says which energies are known to suffice.
Answer solve_survival(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

/// The evidence for that answer.
checker::Evidence survival_evidence(const Automaton& model, const Question& question, const Budget& budget);

}  // namespace ergon
