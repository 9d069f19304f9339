#pragma once

#include <optional>

#include "models/net/net.hpp"
#include "multidim/automata/energy_system.hpp"

namespace ergon {

/// A vector addition system with states as a net: a place for each state, then one for each variable, and a transition
/// for each edge. Nothing unless every function adds an integer from some bound on.
std::optional<Net> as_net(const Automaton& model, const OmegaConfiguration& start, const StateSet& targets,
                          const Energy& energy);

}  // namespace ergon
