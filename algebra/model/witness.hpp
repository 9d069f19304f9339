#pragma once

#include <optional>
#include <vector>

#include "ergon/algebra/model/automaton.hpp"

namespace ergon {

/// One edge, or several steps repeated.
struct Step {
  EdgeId edge = 0;
  std::optional<Rational> to;  ///< The amount chosen on an `inf` piece.
  Rational count;              ///< How often `body` is taken.
  std::vector<Step> body;      ///< Empty for an edge.

  static Step take(EdgeId edge, std::optional<Rational> to = std::nullopt) { return {edge, std::move(to), 0, {}}; }
  static Step repeat(Rational count, std::vector<Step> body) { return {0, {}, std::move(count), std::move(body)}; }

  bool is_repeat() const { return !body.empty(); }
};

/// A run that shows a yes. An infinite one has a `cycle`, which visits an accepting state and ends where it began,
/// with no less energy.
struct Witness {
  Energy energy;
  std::vector<Step> prefix;
  std::vector<Step> cycle;
};

}  // namespace ergon
