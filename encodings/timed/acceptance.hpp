#pragma once

#include "encodings/timed/timed_question.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// Whether a schedule that can be replayed reaches the goal, visits it for ever or satisfies the property, as asked.
bool meets_objective(const TimedQuestion& asked, const Schedule& schedule);

}  // namespace ergon
