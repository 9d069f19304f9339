#pragma once

#include <ostream>

#include "ergon/algebra/model/answer.hpp"
#include "ergon/encodings/sources/timed_network.hpp"
#include "ergon/multidim/net/net.hpp"

namespace ergon {

// Models in Graphviz's language. The edges of the answer's witness or strategies are highlighted, and the states show
// its least energies. Names are only ever labels.
void write_dot(std::ostream& out, const Automaton& model, StateId from, const StateSet& accepting,
               const Answer& answer);
void write_dot(std::ostream& out, const NamedNet& net, const Answer& answer);
void write_dot(std::ostream& out, const TimedNetwork& network, const StateSet& accepting, const Answer& answer);

}  // namespace ergon
