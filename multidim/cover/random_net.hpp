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

}  // namespace ergon
