#pragma once

#include <optional>

#include "core/budget.hpp"
#include "models/automaton/question.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// A run whose amounts are still open: a path, then a cycle that gains (or none), then a path.
struct Route {
  std::vector<EdgeId> approach;
  std::vector<EdgeId> pump;
  std::vector<EdgeId> onward;
};

/// Reachability with a given energy and no capacity, by pushing values forward. A cycle that gains, or an `inf` piece,
/// gives any amount, and from there on only the shape of the graph matters.
std::optional<Route> find_route(const Automaton& model, const Question& question, const Budget& budget);

}  // namespace ergon
