#pragma once

#include <vector>

#include "models/automaton/question.hpp"
#include "models/result/evidence.hpp"

namespace ergon::labels {

/// An edge, and what is needed after it.
struct Leg {
  EdgeId edge;
  checker::Box need;
};

/// The run along `legs`, with an amount wherever it has a choice. Throws Unsupported if a step would need two.
Witness run_along(const Automaton& model, const Question& question, Energy start, const std::vector<Leg>& legs);

}  // namespace ergon::labels
