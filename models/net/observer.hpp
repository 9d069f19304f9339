#pragma once

#include <optional>

#include "models/net/net.hpp"

namespace ergon {

/// How a net's `conditions` become targets. Places and transitions are only added, after the net's own. Certificates
/// name the added places, so their order is part of the format: see docs/proofs-for-nets.md.
enum class Observer : std::uint8_t {
  none,   ///< The conditions are multiplied out.
  sums,   ///< First each sum gets a place that holds its value, unless it has an open place or one with transfers.
  stages  ///< Every sum gets a place. The net may stop at any time, and a token then walks through the formula.
};

/// A net with the same answer and no `conditions`. Nothing if they have more than `most` alternatives.
std::optional<Net> observed(const Net& net, Observer observer, std::size_t most, const Budget& budget);

}  // namespace ergon
