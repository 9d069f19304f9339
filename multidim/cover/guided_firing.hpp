#pragma once

#include <optional>

#include "multidim/cover/reduction.hpp"

namespace ergon {

/// Tries to reach `goal` in a plain net by firing each transition about as often as `counts` says. Transitions fire
/// in bulk and rounds of them are repeated in bulk, so the cost does not depend on the size of the counts.
std::optional<NetRun> fire_counts(const Net& net, Marking counts, const Marking& goal, const Budget& budget);

}  // namespace ergon
