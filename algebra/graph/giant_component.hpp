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

/// Depth-first search waits for memory at every step. Where paths are short, a few sweeps over the edges find what one
/// state reaches and is reached from in far less time. Where they are long, this soon gives up.
std::optional<GiantComponent> find_giant_component(const Automaton& model, const Budget& budget);

}  // namespace ergon
