#pragma once

#include "core/budget.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/question.hpp"
#include "models/result/evidence.hpp"
#include "multidim/cover/options.hpp"

namespace ergon {

/// Whether the model is a well-structured system: its functions are integer piecewise affine energy functions, or all
/// add constants.
inline bool is_well_structured(const ModelClass& model) {
  return !model.flat && !model.zero_tests && (model.integer || model.additive);
}

/// Reachability or Büchi acceptance in any dimension, for a well-structured model whose variables range over the
/// naturals, unless all its edges add constants. Without an energy the answer has the frontier of minimal ones.
/// Throws LimitReached when the budget stops it. A witness has been replayed.
Answer solve_well_structured(const Automaton& model, const Question& question, const CoverOptions& options = {},
                             const Budget& budget = Budget::unlimited());

/// The evidence for its answer about Büchi acceptance. Throws LimitReached if a part of that is unknown.
checker::Evidence prove_buchi(const Automaton& model, const Question& question, const Budget& budget);

}  // namespace ergon
