#pragma once

#include <optional>
#include <vector>

#include "models/net/net.hpp"

namespace ergon {

/// The targets of a net as a list of markings, with its conditions multiplied out. Nothing if a condition has more than
/// `most_alternatives`.
std::optional<std::vector<Marking>> listed_targets(const Net& net, const Budget& budget = Budget::unlimited());

}  // namespace ergon
