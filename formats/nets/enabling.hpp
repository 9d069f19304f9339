#pragma once

#include "models/net/net.hpp"

namespace ergon {

/// That the transition can fire. The condition is monotone.
Condition enabling(const Transition& transition);

}  // namespace ergon
