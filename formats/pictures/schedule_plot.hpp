#pragma once

#include <ostream>
#include <string>

#include "models/timed/timed_replay.hpp"

namespace ergon {

/// The energy over time as SVG, above a lane for each process. A long schedule gets a second panel, for the stretch
/// around its lowest energy. Throws LimitReached for numbers that are too large to draw.
void plot_schedule(std::ostream& out, const TimedSemantics& semantics, const Schedule& schedule,
                   const std::optional<Rational>& reserve, const std::string& caption, const Budget& budget);

}  // namespace ergon
