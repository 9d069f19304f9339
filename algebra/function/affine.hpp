#pragma once

#include <optional>
#include <vector>

#include "ergon/algebra/number/polynomial.hpp"
#include "ergon/algebra/number/rational.hpp"

namespace ergon {

/// The curve `slope * x + offset`. Its members are what Piecewise asks of any kind of curve.
struct Affine {
  using Number = Rational;

  Rational slope = 1;
  Rational offset = 0;

  static Affine shift(Rational amount) { return {1, std::move(amount)}; }
  static Affine constant(Rational value) { return {0, std::move(value)}; }
  /// A number strictly between two others, or above `low` if there is no `high`.
  static Rational between(const Rational& low, const Rational* high) {
    return high == nullptr ? low + 1 : (low + *high) / 2;
  }

  Rational operator()(const Rational& x) const { return slope * x + offset; }

  /// The first x from `low` on at which the curve takes the value `y`. There must be one.
  Rational inverse(const Rational& y, const Rational& /*low*/) const { return (y - offset) / slope; }
  /// The first x from `low` on at which the curve gains exactly `amount`. There must be one, and the gain must vary.
  Rational gain_inverse(const Rational& amount, const Rational& /*low*/) const {
    return (amount - offset) / (slope - 1);
  }
  /// The isolated zeros, in ascending order.
  std::vector<Rational> roots() const {
    return slope == 0 ? std::vector<Rational>{} : std::vector<Rational>{-offset / slope};
  }
  Affine derivative() const { return constant(slope); }
  /// The constant k if this is x + k.
  std::optional<Rational> as_shift() const { return slope == 1 ? std::optional(offset) : std::nullopt; }
  /// The canonical one among all curves with this one's value at `x`.
  Affine at_point(const Rational& x) const { return shift((*this)(x)-x); }
  Polynomial polynomial() const { return Polynomial({offset, slope}); }

  friend Affine compose(const Affine& g, const Affine& f) { return {g.slope * f.slope, g(f.offset)}; }
  friend Affine operator-(const Affine& f, const Affine& g) { return {f.slope - g.slope, f.offset - g.offset}; }
  friend bool operator==(const Affine&, const Affine&) = default;
};

}  // namespace ergon
