#pragma once

#include "ergon/algebra/model/classify.hpp"
#include "ergon/algebra/model/question.hpp"
#include "ergon/algebra/support/budget.hpp"
#include "ergon/checker/evidence.hpp"

namespace ergon::checker {

/// The value of each variable after an edge, or nothing if the edge is disabled.
std::optional<std::vector<Level>> after(const Automaton& model, const Question& question, EdgeId edge,
                                        const Energy& energy);

/// Checks that the answer from the first configuration is yes if `a_wins`, and else no. Throws Rejection.
void check_configurations(const Automaton& model, const ModelClass& model_class, const Question& question,
                          const Configurations& configurations, bool a_wins, const Budget& budget);

}  // namespace ergon::checker
