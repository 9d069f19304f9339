#pragma once

#include <ostream>

#include "models/timed/timed_replay.hpp"

namespace ergon {

/// A table of the delays and edges of a run, with the locations, the clock and the energy after each.
void write_witness(std::ostream& out, const TimedSemantics& semantics, const Schedule& witness);

}  // namespace ergon
