#pragma once

#include <ostream>

#include "encodings/timed/timed_question.hpp"

namespace ergon {

// Two plain ways to find timed runs, which share nothing with the estimates. Neither can show a no. In the question,
// `accepting` is about locations.

/// The runs whose delays are multiples of 1/`divisions`, as an automaton with its question. Throws LimitReached if it
/// is large.
std::pair<Automaton, Question> on_a_grid(const TimedQuestion& timed, int divisions);

/// SMT-LIB that is `sat` if there is a run, or a lasso that returns to the same clock values, of up to `jumps` jumps
/// with real delays.
void write_timed_script(std::ostream& out, const TimedSemantics& semantics, const Question& question,
                        std::uint64_t jumps, const Budget& budget);

}  // namespace ergon
