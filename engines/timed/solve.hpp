#pragma once

#include "encodings/timed/timed_question.hpp"
#include "engines/oracle.hpp"

namespace ergon {

struct TimedOutcome {
  Answer answer;
  OneOf<Proofs, Obstacle> evidence;
};

/// Asks one automaton where one is exact, and otherwise estimates from both sides. A witness has the delays, and has
/// been replayed on the network. At a limit, the answer is what has been shown so far.
TimedOutcome solve_timed(const TimedQuestion& asked, bool seeks_capacity, const Method& method);

/// The answer that a certificate proves. Throws checker::Rejection.
Answer check_timed(const TimedQuestion& asked, bool seeks_capacity, const CertificateReader& certificate);

/// The same for one of version 1, which has proofs about up to three clock graphs.
Answer check_clock_graphs(const TimedQuestion& asked, bool seeks_capacity, const CertificateReader& certificate);

}  // namespace ergon
