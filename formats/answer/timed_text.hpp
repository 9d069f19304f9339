#pragma once

#include <cstdint>
#include <ostream>

#include "models/timed/timed_replay.hpp"

namespace ergon {

/// A table of the delays and edges of a run, with the locations, the clock or the time, and the energy after each. With
/// more than `most_rows` it is folded to its ends, the start of its cycle, and the stretch around its lowest energy.
void write_witness(std::ostream& out, const TimedSemantics& semantics, const Schedule& witness,
                   std::size_t most_rows = SIZE_MAX);

}  // namespace ergon
