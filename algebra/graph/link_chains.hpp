#pragma once

#include "algebra/graph/first_cycles.hpp"

namespace ergon {

/// Does what `first_accepting_cycles` does, after bypassing every node that has just one link out. A long cycle closes
/// only with its last link, so halving the span of time would go over all of it again at every depth.
std::vector<FirstCycle> first_cycles_over_chains(Node nodes, LargeVector<TimedLink> links,
                                                 const LargeVector<std::uint64_t>& marks, std::uint64_t all_marks,
                                                 const std::function<bool(std::uint32_t, std::uint32_t)>& earlier,
                                                 const Budget& budget);

}  // namespace ergon
