#pragma once

#include "encodings/temporal/property.hpp"
#include "engines/oracle.hpp"
#include "models/timed/timed_semantics.hpp"

namespace ergon {

/// A question about a timed network, whose `accepting` is about locations. With a `property`, it asks for an infinite
/// run that satisfies it. Where the reduction is not exact, the answer is what an underestimate and an overestimate
/// agree on. A witness has the delays, and has been replayed on the network.
Answer solve_timed(const TimedSemantics& semantics, const Question& question, Property* property, Oracle& oracle,
                   bool varies_capacity, const Budget& budget);

}  // namespace ergon
