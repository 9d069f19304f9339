#pragma once

#include "formats/text/source.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// Reads an energy game in Oink's format. A vertex's weight is added on leaving it, owner 0 is player A, states are
/// named by their numbers, and a vertex's name becomes a label. Throws InputError.
Automaton read_pg(Source& source, const Budget& budget = Budget::unlimited());

}  // namespace ergon
