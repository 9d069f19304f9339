#pragma once

#include "multidim/runs/run_search.hpp"

namespace ergon {

struct BestFirstStyle {
  bool plans = true;  ///< Go by relaxed plans, and try to fire them. Otherwise go by the tokens that the goal lacks.
  bool stubborn = false;  ///< Fire only the transitions of a stubborn set.
};

/// Visits each marking once, those first that seem nearest to the first goal, or that are least like the others.
std::unique_ptr<RunSearch> best_first_search(const WordNet& net, BestFirstStyle style, std::uint64_t seed);

}  // namespace ergon
