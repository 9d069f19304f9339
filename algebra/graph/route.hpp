#pragma once

#include <vector>

#include "ergon/algebra/model/witness.hpp"
#include "ergon/algebra/support/budget.hpp"

namespace ergon {

/// A one-dimensional run whose amounts are still open: a path, then a cycle that gains (or none), then a path.
struct Route {
  std::vector<EdgeId> approach;
  std::vector<EdgeId> pump;
  std::vector<EdgeId> onward;
  Threshold goal;  ///< The energy with which it has to end.
};

/// Fixes how often the cycle is repeated and what each `inf` piece gives, and appends the steps. `energy` goes from
/// the run's start to its end, or to a lower bound on that.
void append_route(const Automaton& model, const Route& route, Rational& energy, std::vector<Step>& steps,
                  const Budget& budget);

}  // namespace ergon
