#pragma once

#include "core/budget.hpp"
#include "models/automaton/question.hpp"
#include "models/result/evidence.hpp"
#include "multidim/cover/options.hpp"

namespace ergon {

/// Büchi acceptance for integer energy automata in any dimension. It is `unknown` only at a bound on size.
Answer solve_integer_buchi(const Automaton& model, const Question& question, const CoverOptions& options,
                           const Budget& budget);

/// The runs and ideals that prove its answer. Throws LimitReached if a part of that is unknown.
checker::Evidence prove_integer_buchi(const Automaton& model, const Question& question, const Budget& budget);

}  // namespace ergon
