#pragma once

#include <functional>

#include "ergon/algebra/model/witness.hpp"
#include "ergon/algebra/support/budget.hpp"
#include "ergon/multidim/net/net.hpp"

namespace ergon {

/// Gets a marking with the choices that its threads have to make, and returns whether to go on.
using PredecessorVisitor = std::function<bool(Marking&&, const std::vector<Move>&)>;

/// Visits a basis of the markings from which `transition` can lead to `goal` or above. A plain transition has one.
/// Returns false if the visitor stopped it.
bool for_each_predecessor(const Transition& transition, const Marking& goal, const Budget& budget,
                          const PredecessorVisitor& visit);

}  // namespace ergon
