#pragma once

#include <functional>
#include <vector>

#include "core/adjacency.hpp"
#include "core/budget.hpp"

namespace ergon {

/// An edge that exists from some time on. `id` is the caller's.
struct TimedLink {
  Node from = 0;
  Node to = 0;
  std::uint32_t id = 0;
  std::uint32_t time = 0;  ///< Filled in by the search.
};

/// A node that lies on an accepting closed walk from the time of link `id` on.
struct FirstCycle {
  Node node = 0;
  std::uint32_t id = 0;
};

/// Finds accepting closed walks in a growing graph: whenever a node can reach one at some time, it can then reach one
/// of the returned nodes whose time has come. A walk accepts if the `marks` of its links, by id, make up `all_marks`.
/// `earlier` compares two links by their ids. Takes O(m log m) time, by halving the span of time as in offline
/// incremental strong connectivity.
std::vector<FirstCycle> first_accepting_cycles(Node nodes, LargeVector<TimedLink> links,
                                               const LargeVector<std::uint64_t>& marks, std::uint64_t all_marks,
                                               const std::function<bool(std::uint32_t, std::uint32_t)>& earlier,
                                               const Budget& budget);

}  // namespace ergon
