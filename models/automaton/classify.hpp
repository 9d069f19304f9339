#pragma once

#include <string>

#include "models/automaton/question.hpp"

namespace ergon {

/// The properties of a model that decide which engine can answer a question about it.
struct ModelClass {
  std::size_t dimension = 1;
  bool additive = true;     ///< Every function adds a constant.
  bool integer = true;      ///< Every function is affine with integer coefficients and break points.
  bool flat = false;        ///< Some function has a slope below 1.
  bool polynomial = false;  ///< Some function has a degree above 1.
  bool limits = false;      ///< Some function has a `below` piece.
  bool game = false;        ///< Some state is the adversary's or chance's.
  bool chance = false;

  bool machine = false;  ///< It is a counter machine.
  bool zero_tests = false;
  /// Each of the adversary's edges is always enabled, so more energy never hurts player A.
  bool monotone = true;
  /// The adversary has an `inf` or a `below` piece. Who chooses the amount there is not defined.
  bool adversary_inf = false;

  /// Whether the variables range over the naturals.
  bool is_discrete() const { return machine || (dimension > 1 && integer && !flat); }
  /// Whether it has one variable and piecewise affine functions, which may be flat.
  bool is_battery() const { return dimension == 1 && !polynomial && !zero_tests; }
  /// Whether it has one variable and the paper's energy functions.
  bool is_one_dimensional() const { return dimension == 1 && !flat && !zero_tests; }
};

ModelClass classify(const Automaton& model);

/// Whether more energy never turns a yes into a no.
bool is_monotone(const ModelClass& model_class, const Question& question);

/// Why a question makes no sense for a class of model, if it does not.
std::optional<std::string> misfit(const ModelClass& model_class, const Question& question);

/// The narrowest class of the functions: `integer`, `rational`, `piecewise affine`, `flat` or `polynomial`.
std::string function_class_name(const ModelClass& model_class);

}  // namespace ergon
