#pragma once

#include <functional>

#include "core/budget.hpp"
#include "models/net/net.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// Gets a marking with the choices that its threads have to make, and returns whether to go on.
using PredecessorVisitor = std::function<bool(Marking&&, const std::vector<Move>&)>;

/// The most tokens that a place has to offer, if there is a limit.
using TokenLimit = std::function<std::optional<Rational>(Place)>;

/// Visits a basis of the markings from which `transition` can lead to `goal` or above. A plain transition has one.
/// Returns false if the visitor stopped it. With a `limit`, it may leave out markings that exceed it.
bool for_each_predecessor(const Transition& transition, const Marking& goal, const Budget& budget,
                          const PredecessorVisitor& visit, const TokenLimit& limit = {});

}  // namespace ergon
