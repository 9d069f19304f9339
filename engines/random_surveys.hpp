#pragma once

#include "core/random.hpp"
#include "engines/random_checks.hpp"

namespace ergon {

/// Puts several questions about one generated net to a survey, compares each answer with that of the plain backward
/// search, and has the checker check the findings. The net counts as a yes or a no by its own target.
std::variant<Tally, Disagreement> check_random_survey(Random& random, const Budget& budget);

}  // namespace ergon
