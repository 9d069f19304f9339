#pragma once

#include "models/function/energy_function.hpp"

namespace ergon {

/// Any piecewise affine function that never falls, as an element of a Kleene algebra. Repeating such a function may
/// approach a limit that no run attains, so its values are levels. docs/batteries.md has the proofs.
class MonotoneFunction : public Piecewise<Affine> {
 public:
  using Base = Piecewise<Affine>;

  /// Defined nowhere: the algebra's zero.
  MonotoneFunction() = default;
  explicit MonotoneFunction(Base f) : Base(std::move(f)) {}

  static MonotoneFunction shift(const Rational& amount) { return MonotoneFunction(EnergyFunction::shift(amount)); }
  static MonotoneFunction identity() { return shift(0); }
  /// min(x, capacity).
  static MonotoneFunction capped(const Rational& capacity) {
    return MonotoneFunction(
        {{{Threshold::always(), Affine::shift(0)}, {Threshold::at_least(capacity), Affine::constant(capacity)}}, {}});
  }

  /// `g` after `f`.
  friend MonotoneFunction compose(const MonotoneFunction& g, const MonotoneFunction& f) {
    return MonotoneFunction(compose(static_cast<const Base&>(g), static_cast<const Base&>(f)));
  }
  friend MonotoneFunction max(const MonotoneFunction& f, const MonotoneFunction& g) {
    return MonotoneFunction(max(static_cast<const Base&>(f), static_cast<const Base&>(g)));
  }
};

/// The best of any number of repetitions: from x, the least level at or above x that `f` does not raise.
MonotoneFunction star(const MonotoneFunction& f);

/// The energies from which `f` can be repeated for ever: the largest threshold that `f` can stay in.
Threshold omega(const MonotoneFunction& f);

}  // namespace ergon
