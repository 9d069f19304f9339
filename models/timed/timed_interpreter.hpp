#pragma once

#include "models/timed/timed_network.hpp"

namespace ergon {

using ClockUpdates = std::vector<std::optional<Rational>>;

/// Throws InputError for an index outside its array, and for a division by zero.
Rational evaluate(const TimedNetwork& network, const Expression& expression, const DiscreteState& state);

/// Nothing if it mentions a variable or a clock, or divides by zero.
std::optional<Rational> constant_value(const Expression& expression);

/// Runs the statements of an edge. `clocks` has the value that each clock has been set to, if any. Returns false if a
/// variable leaves its range. Throws InputError, and LimitReached for a loop that does not seem to end.
bool execute(const TimedNetwork& network, const std::vector<Statement>& statements, DiscreteState& state,
             ClockUpdates& clocks);

}  // namespace ergon
