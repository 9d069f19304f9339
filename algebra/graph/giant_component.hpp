#pragma once

#include <optional>

#include "core/budget.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// A strongly connected component that holds a good share of a model's states.
struct GiantComponent {
  StateId pivot = 0;  ///< One of them.
  LargeVector<std::uint8_t> is_member;
  LargeVector<Edge> other_edges;  ///< Those that are not inside, with the pivot in place of each member.
};

/// Looks for a component with at least a quarter of the states. The component of a pivot is what it both reaches and is
/// reached from. Where paths are short, a few sweeps over the edge list find that much faster than depth-first search,
/// which waits for memory at every step. Nothing if the model is small, paths are long or the pivot's component is
/// small. That costs only time, as the caller's own search finds all components.
std::optional<GiantComponent> find_giant_component(const Automaton& model, const Budget& budget);

}  // namespace ergon
