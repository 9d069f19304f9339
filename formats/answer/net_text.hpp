#pragma once

#include <ostream>

#include "models/net/net.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// `p=1 q=2`, or `empty`.
std::string spell_marking(const NameTable& places, const Marking& marking);

/// A table of the transitions of a run, each with the places that it changes.
void write_witness(std::ostream& out, const NamedNet& net, const FiringSequence& witness);

}  // namespace ergon
