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

/// Finds when accepting closed walks first appear in a graph whose links are added one after the other. `earlier` gives
/// that order, by the links' ids. A walk accepts if the `marks` of its links, by id, make up `all_marks`. Not every
/// node on such a walk is returned, but enough of them: a node that can reach an accepting walk at some time can also
/// reach a returned node whose time has come by then. Takes O(m log m) time for m links, by halving the span of time as
/// in offline incremental strong connectivity.
std::vector<FirstCycle> first_accepting_cycles(Node nodes, LargeVector<TimedLink> links,
                                               const LargeVector<std::uint64_t>& marks, std::uint64_t all_marks,
                                               const std::function<bool(std::uint32_t, std::uint32_t)>& earlier,
                                               const Budget& budget);

}  // namespace ergon
