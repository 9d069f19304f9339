#pragma once

#include <functional>
#include <optional>

#include "ergon/algebra/graph/route.hpp"

namespace ergon {

/// The energy with which it counts to arrive in a state.
using Goals = std::function<Threshold(StateId)>;

/// Pushes energy forward through a one-dimensional model of energy functions. A cycle that gains, or an `inf` piece,
/// gives any amount, and from there on only the shape of the graph matters.
std::optional<Route> find_route(const Automaton& model, StateId from, const Rational& energy, const Goals& goals,
                                const Budget& budget);

/// A cycle from `anchor` through an accepting state that returns with at least `energy`. It is found if, with that
/// energy, the anchor is accepting and on a cycle that does not lose, or on a gaining cycle in an accepting component.
std::optional<Route> find_cycle(const Automaton& model, StateId anchor, const Rational& energy,
                                const StateSet& accepting, const Budget& budget);

}  // namespace ergon
