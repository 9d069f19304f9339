#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/number/rational.hpp"

namespace ergon {

/// A polynomial in one variable with rational coefficients.
class Polynomial {
 public:
  Polynomial() = default;
  /// Coefficients from the constant term upwards.
  explicit Polynomial(std::vector<Rational> coefficients);

  static Polynomial constant(Rational value) { return Polynomial({std::move(value)}); }
  static Polynomial variable() { return Polynomial({0, 1}); }

  /// 0 for every constant, the zero polynomial included.
  std::size_t degree() const { return coefficients_.empty() ? 0 : coefficients_.size() - 1; }
  Rational coefficient(std::size_t power) const { return power < coefficients_.size() ? coefficients_[power] : 0; }
  /// Without leading zeros, so empty for the zero polynomial.
  const std::vector<Rational>& coefficients() const { return coefficients_; }

  Rational operator()(const Rational& x) const;

  friend Polynomial operator+(Polynomial p, const Polynomial& q);
  friend Polynomial operator-(Polynomial p, const Polynomial& q);
  friend Polynomial operator*(Polynomial p, const Rational& factor);
  friend Polynomial operator*(const Polynomial& p, const Polynomial& q);
  friend bool operator==(const Polynomial&, const Polynomial&) = default;

 private:
  std::vector<Rational> coefficients_;
};

/// `g` after `f`.
Polynomial compose(const Polynomial& g, const Polynomial& f);
Polynomial derivative(const Polynomial& p);
/// The multiple with coprime integer coefficients, the leading one positive, of a polynomial that is not zero.
Polynomial primitive(const Polynomial& p);
/// The remainder of a division by a polynomial that is not constant.
Polynomial operator%(const Polynomial& p, const Polynomial& divisor);

/// In the spelling of the model format, as in `3/2*x^2 - x + 1`.
std::string to_string(const Polynomial& p, std::string_view variable = "x");

}  // namespace ergon
