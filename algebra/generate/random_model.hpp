#pragma once

#include "core/random.hpp"
#include "models/automaton/automaton.hpp"
#include "models/function/monotone_function.hpp"

namespace ergon {

// Small random functions and models for testing. Their constants are few and small, so that ties, shared break points
// and cycles that exactly break even are common.

/// With jumps, single points, open and closed ends, and sometimes an `inf` piece.
EnergyFunction random_energy_function(Random& random, bool integer = false);

/// Often with a quadratic piece, whose domain may begin at an irrational zero.
PolynomialFunction random_polynomial_function(Random& random);

enum class RandomUpdates { integer, balanced, piecewise, polynomial };

/// A model with up to `states` states and some accepting ones. With `balanced`, no cycle of constants gains and many
/// break even.
Automaton random_model(Random& random, StateId states, RandomUpdates updates);

/// The same in several dimensions, with integers to add and, if `piecewise`, integer energy functions.
Automaton random_vector_model(Random& random, StateId states, std::size_t dimension, bool piecewise);

/// Any piecewise affine function that never falls. Its constants are so small that limits often meet guards exactly.
/// With `whole`, it takes whole energies to whole ones. Otherwise it may also have a `below` piece.
MonotoneFunction random_monotone_function(Random& random, bool whole = false);

/// One variable with such functions.
Automaton random_battery(Random& random, StateId states, bool whole = false);

}  // namespace ergon
