#pragma once

#include <functional>
#include <span>

#include "models/automaton/question.hpp"

namespace ergon::checker {

using EdgeSet = std::vector<bool>;
using MarksOf = std::function<std::uint64_t(EdgeId)>;

/// Those of the `usable` edges that lie in a strongly connected component whose inner edges have all `wanted` marks.
EdgeSet edges_on_cycles(std::size_t node_count, std::span<const Edge> edges, const EdgeSet& usable,
                        std::uint64_t wanted, const MarksOf& marks_of);

/// The same for the cycles that count for a question: the accepting ones, or in a survival game all.
EdgeSet accepting_cycles(const Automaton& model, const Question& question, const EdgeSet& usable);

/// Grows `set` by each node with an edge that is `free`, or `usable` and leads into the set. At a `universal` node all
/// edges have to be so, and there has to be one.
StateSet attractor(std::span<const Edge> edges, const StateSet& universal, StateSet set, const EdgeSet& usable,
                   const EdgeSet& free);

}  // namespace ergon::checker
