#pragma once

#include <deque>
#include <vector>

#include "core/budget.hpp"
#include "games/fixed_integer.hpp"
#include "games/wide_integer.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// Turns the constants of a model into the integer costs of `Potentials`, which allows no cycle of cost 0. Each cost,
/// counted in a unit that makes all of them whole, is multiplied by n + 1, for n states, and lowered by 1. A simple
/// cycle has at most n edges, so one that broke even now gains, and one that lost at least 1 still loses. A credit
/// moves by less than n + 1, which is one unit of the original, and rounding up gives it back exactly.
class Scaling {
 public:
  Scaling(const Automaton& model, const Budget& budget);

  /// An edge that adds an amount costs the amount times this, less 1.
  const Rational& factor() const { return factor_; }
  /// The cost of each of the model's functions.
  const std::vector<Rational>& function_costs() const { return function_costs_; }
  /// The least energy that a scaled credit stands for.
  Rational energy(const Rational& credit) const { return ceil(credit / scale_) * unit_; }
  /// So many bits, besides a sign, hold the factor and every number that the solver forms.
  std::size_t bits() const { return bits_; }

 private:
  Rational unit_;
  Rational scale_;
  Rational factor_;
  std::vector<Rational> function_costs_;
  std::size_t bits_ = 0;
};

/// The cost of each edge as a `Number` of fixed width, which must have `Scaling::bits()`.
template <class Number>
class FixedCosts {
 public:
  FixedCosts(const Automaton& model, const Scaling& scaling) : model_(model), factor_(narrow(scaling.factor())) {
    for (const Rational& cost : scaling.function_costs()) of_function_.push_back(narrow(cost));
  }

  Number operator()(EdgeId id) const {
    const Update update = model_.update(id);
    return update.is_shift() ? update.amount() * factor_ - 1 : of_function_[update.index()];
  }

 private:
  static Number narrow(const Rational& value) { return static_cast<Number>(to_double_word(value)); }

  const Automaton& model_;
  Number factor_;
  std::vector<Number> of_function_;
};

/// The cost of each edge at any size. Edges with the same update share it.
class WideCosts {
 public:
  WideCosts(const Automaton& model, const Scaling& scaling, const Budget& budget);

  const WideInteger* operator()(EdgeId id) const { return of_edge_[id]; }

 private:
  std::deque<WideInteger> costs_;
  LargeVector<const WideInteger*> of_edge_;
};

}  // namespace ergon
