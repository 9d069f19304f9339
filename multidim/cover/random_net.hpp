#pragma once

#include "core/random.hpp"
#include "models/net/net.hpp"

namespace ergon {

enum class NetKind {
  petri,
  states,     ///< With one token that moves between control places.
  transfers,  ///< With transfers, resets and copies.
  threads     ///< With control places, open places, and threads that choose.
};

/// A small question for testing. Either answer is common.
Net random_net(Random& random, NetKind kind);

/// Some tokens that each move through states of their own, and often meet. It has chains to fuse, traps, and places
/// that follow others.
Net random_processes(Random& random);

/// A monotone condition on the places of a net.
Condition random_condition(Random& random, const Net& net, int depth = 2);

}  // namespace ergon
