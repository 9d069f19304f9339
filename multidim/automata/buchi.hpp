#pragma once

#include "core/budget.hpp"
#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"
#include "multidim/cover/options.hpp"

namespace ergon {

/// Büchi acceptance for integer energy automata in any dimension. It is `unknown` only at a bound on size.
Answer solve_integer_buchi(const Automaton& model, const Question& question, const CoverOptions& options,
                           const Budget& budget);

}  // namespace ergon
