#pragma once

#include "formats/text/source.hpp"
#include "models/temporal/omega_automaton.hpp"

namespace ergon {

/// Reads the one automaton of a HOA file, whose acceptance may not need `Fin`, with wspot's `<weight>` after an edge's
/// target. If `known` is given, its propositions must be among them. Throws InputError.
OmegaAutomaton read_hoa(Source& source, const std::vector<std::string_view>* known = nullptr,
                        const Budget& budget = Budget::unlimited());

}  // namespace ergon
