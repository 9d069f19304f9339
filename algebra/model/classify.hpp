#pragma once

#include <string>

#include "ergon/algebra/model/automaton.hpp"

namespace ergon {

/// The properties of a model that decide which engine can answer a question about it.
struct ModelClass {
  std::size_t dimension = 1;
  bool additive = true;     ///< Every function adds a constant.
  bool integer = true;      ///< Every function is affine with integer coefficients and break points.
  bool flat = false;        ///< Some function has a slope below 1.
  bool polynomial = false;  ///< Some function has a degree above 1.
  bool game = false;        ///< Some state is the adversary's.

  /// Whether the variables range over the naturals.
  bool is_discrete() const { return dimension > 1 && integer && !flat; }
};

ModelClass classify(const Automaton& model);

/// For an additive model, the greatest 1/n of which all its constants are multiples.
Rational common_unit(const Automaton& model);
/// An additive model with each constant divided by `unit`.
Automaton in_units_of(const Automaton& model, const Rational& unit);

/// The narrowest class of the functions: `integer`, `rational`, `piecewise affine`, `flat` or `polynomial`.
std::string function_class_name(const ModelClass& model_class);

}  // namespace ergon
