#pragma once

#include "core/budget.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/question.hpp"
#include "models/result/evidence.hpp"

namespace ergon::checker {

/// The value of each variable after an edge, or nothing if the edge is disabled.
std::optional<std::vector<Level>> after(const Automaton& model, const Question& question, EdgeId edge,
                                        const Energy& energy);

/// Checks that the answer from the first configuration is yes if `a_wins`, and else no. Throws Rejection.
void check_configurations(const Automaton& model, const ModelClass& model_class, const Question& question,
                          const Configurations& configurations, bool a_wins, const Budget& budget);

}  // namespace ergon::checker
