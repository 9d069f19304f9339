#pragma once

#include <functional>

#include "core/adjacency.hpp"
#include "models/automaton/question.hpp"

namespace ergon {

/// For an additive model, the greatest 1/n of which all its constants are multiples.
Rational common_unit(const Automaton& model);
/// The same for its constants and the question's capacities.
Rational common_unit(const Automaton& model, const Question& question);
/// An additive model with each constant divided by `unit`.
Automaton in_units_of(const Automaton& model, const Rational& unit);

/// A copy whose own start, accepting states and energy are those of the question.
Automaton with_question(Automaton model, const Question& question);

/// For one variable: the same states and edges, with each function replaced by what `change` makes of it.
Automaton with_functions(const Automaton& model, const std::function<Function(const Function&)>& change);

/// Each edge gives each variable at most its capacity. For a model without zero tests.
Automaton with_capacities(const Automaton& model, const PartialEnergy& capacities);
inline Automaton with_capacity(const Automaton& model, const Rational& capacity) {
  return with_capacities(model, {capacity});
}

/// The model as one of its variables sees it.
Automaton projection(const Automaton& model, std::size_t variable);

/// The states that the graph leads to from `roots` or, `backward`, those that lead to them.
StateSet connected_states(const Automaton& model, StateSet roots, bool backward);

/// For each state, its edges in ascending order: those that leave it or, `backward`, those that enter it.
Adjacency<EdgeId> edges_by_state(const Automaton& model, bool backward = false);

}  // namespace ergon
