#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "models/automaton/question.hpp"

namespace ergon::smt {

/// `(name a b ...)`, or `name` alone without arguments.
std::string call(const std::string& name, const std::vector<std::string>& arguments);
std::string all_of(std::vector<std::string> terms);
std::string any_of(std::vector<std::string> terms);

/// Spells the numbers and functions of one model in SMT-LIB. States are numbers of the same sort as the energy, so no
/// name from the model becomes a symbol.
class Terms {
 public:
  Terms(const Automaton& model, const Question& question);

  const std::string& sort() const { return sort_; }
  /// The `set-logic` command (by default the model's logic), comments that name the states and variables, and a
  /// definition for each function.
  void write_preamble(std::ostream& out, std::string logic = "") const;

  std::string number(const Rational& value) const;
  std::string contains(const Threshold& u, const std::string& x) const;
  std::string contains(const RealThreshold& u, const std::string& x) const;
  std::string value(const Polynomial& p, const std::string& x) const;

  /// That `update` is enabled at `x` and can give `y`.
  std::string relates(Update update, const std::string& x, const std::string& y) const;
  /// The same for all variables of an edge, with its zero test.
  std::string takes(EdgeId edge, const std::vector<std::string>& before, const std::vector<std::string>& after) const;
  /// That `update` is enabled at `x`.
  std::string enables(Update update, const std::string& x) const;

  /// `prefix_0`, `prefix_1`, ... for each variable.
  std::vector<std::string> variables(const std::string& prefix) const;
  /// That the variables have the question's energy or, if it has none, any energy.
  std::string starts(const std::vector<std::string>& variables) const;
  void declare(std::ostream& out, const std::vector<std::string>& names) const;
  /// `(a Sort) (b Sort)`.
  std::string parameters(const std::vector<std::string>& names) const;

 private:
  /// That `y` is `amount`, or as much of it as the battery holds.
  std::string stores(const std::string& amount, const std::string& y) const;
  void define(std::ostream& out, std::size_t index) const;

  const Automaton& model_;
  const Question& question_;
  bool integers_;
  bool nonlinear_;
  std::string sort_;
};

}  // namespace ergon::smt
