#pragma once

#include "encodings/timed/timed_question.hpp"
#include "models/result/evidence.hpp"
#include "models/result/timed_evidence.hpp"

namespace ergon {

// What the brackets of a timed question mean. Solving and verifying share this.

/// How much of what is sought a schedule uses.
Rational amount_of(const Schedule& schedule, Sought sought);

/// All amounts within this suffice.
Threshold high_of(const Bracket& bracket, Sought sought);

checker::Subject subject_of(Sought sought);

/// Checks the schedule and the limit of a bracket, as far as it has them. Throws checker::Rejection.
void check_schedules(const TimedQuestion& asked, Sought sought, const Bracket& bracket);

/// Gives the bracket for a question. `start` has a schedule if one is known.
using BracketSource = std::function<Bracket(const TimedQuestion& asked, Sought sought, Bracket start)>;

/// The answer that one bracket gives or, for a least capacity and the least energy with it, two.
Answer answer_from_brackets(const TimedQuestion& asked, bool seeks_capacity, const BracketSource& source);

}  // namespace ergon
