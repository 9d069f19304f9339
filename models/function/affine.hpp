#pragma once

#include <optional>
#include <vector>

#include "core/number/polynomial.hpp"
#include "core/number/rational.hpp"

namespace ergon {

/// The curve `slope * x + offset` on the rationals. Its members are what Piecewise asks of any kind of curve.
struct Affine {
  using Number = Rational;

  Rational slope = 1;
  Rational offset = 0;
  bool approached = false;  ///< Only for a constant: it gives any amount below itself.

  static Affine shift(Rational amount) { return {1, std::move(amount)}; }
  static Affine constant(Rational value) { return {0, std::move(value)}; }
  /// A number strictly between two others, or above `low` if there is no `high`.
  static Number between(const Number& low, const Number* high) { return high == nullptr ? low + 1 : (low + *high) / 2; }

  Number operator()(const Number& x) const { return x * slope + offset; }

  /// The x from `low` to `high`, if that is given, at which the curve takes the value `y`. There must be one.
  Number inverse(const Number& y, const Number& /*low*/, const Number* /*high*/) const { return (y - offset) / slope; }
  /// The same for the x at which it gains exactly `amount`. The gain must vary.
  Number gain_inverse(const Number& amount, const Number& /*low*/, const Number* /*high*/) const {
    return (amount - offset) / (slope - 1);
  }
  /// The isolated zeros, in ascending order.
  std::vector<Number> roots() const {
    return slope == 0 ? std::vector<Number>{} : std::vector<Number>{-offset / slope};
  }
  bool is_constant() const { return slope == 0; }
  Affine derivative() const { return constant(slope); }
  /// The constant k if this is x + k.
  std::optional<Rational> as_shift() const { return slope == 1 ? std::optional(offset) : std::nullopt; }
  /// The canonical one among all curves with this one's value at a break point, which is rational.
  Affine at_point(const Number& x) const { return approached ? *this : shift((*this)(x)-x); }
  Polynomial polynomial() const { return Polynomial({offset, slope}); }

  friend Affine compose(const Affine& g, const Affine& f) {
    return {g.slope * f.slope, g.slope * f.offset + g.offset, g.approached || (f.approached && !g.is_constant())};
  }
  friend Affine operator-(const Affine& f, const Affine& g) { return {f.slope - g.slope, f.offset - g.offset}; }
  friend bool operator==(const Affine&, const Affine&) = default;
};

}  // namespace ergon
