#include "core/number/polynomial.hpp"

#include <algorithm>

namespace ergon {

Polynomial::Polynomial(std::vector<Rational> coefficients) : coefficients_(std::move(coefficients)) {
  while (!coefficients_.empty() && coefficients_.back() == 0) coefficients_.pop_back();
}

Rational Polynomial::operator()(const Rational& x) const {
  Rational value;
  for (std::size_t power = coefficients_.size(); power-- > 0;) value = value * x + coefficients_[power];
  return value;
}

Polynomial operator+(Polynomial p, const Polynomial& q) {
  p.coefficients_.resize(std::max(p.coefficients_.size(), q.coefficients_.size()));
  for (std::size_t i = 0; i < q.coefficients_.size(); ++i) p.coefficients_[i] += q.coefficients_[i];
  return Polynomial(std::move(p.coefficients_));
}

Polynomial operator-(Polynomial p, const Polynomial& q) { return std::move(p) + q * -1; }

Polynomial operator*(Polynomial p, const Rational& factor) {
  for (Rational& coefficient : p.coefficients_) coefficient *= factor;
  return Polynomial(std::move(p.coefficients_));
}

Polynomial operator*(const Polynomial& p, const Polynomial& q) {
  std::vector<Rational> product(p.degree() + q.degree() + 1);
  for (std::size_t i = 0; i < p.coefficients_.size(); ++i) {
    for (std::size_t j = 0; j < q.coefficients_.size(); ++j) product[i + j] += p.coefficients_[i] * q.coefficients_[j];
  }
  return Polynomial(std::move(product));
}

Polynomial compose(const Polynomial& g, const Polynomial& f) {
  Polynomial value;
  for (std::size_t power = g.coefficients().size(); power-- > 0;)
    value = value * f + Polynomial::constant(g.coefficient(power));
  return value;
}

Polynomial derivative(const Polynomial& p) {
  std::vector<Rational> coefficients;
  for (std::size_t power = 1; power <= p.degree(); ++power) coefficients.push_back(p.coefficient(power) * power);
  return Polynomial(std::move(coefficients));
}

Polynomial primitive(const Polynomial& p) {
  return Polynomial(scaled_to_integers(p.coefficients())) * p.coefficients().back().sign();
}

Polynomial operator%(const Polynomial& p, const Polynomial& divisor) {
  std::vector<Rational> rest = p.coefficients();
  for (; rest.size() > divisor.degree(); rest.pop_back()) {
    const Rational factor = rest.back() / divisor.coefficients().back();
    const std::size_t shift = rest.size() - 1 - divisor.degree();
    for (std::size_t power = 0; power < divisor.degree(); ++power)
      rest[shift + power] -= factor * divisor.coefficient(power);
  }
  return Polynomial(std::move(rest));
}

std::string to_string(const Polynomial& p, std::string_view variable) {
  std::string text;
  for (std::size_t power = p.coefficients().size(); power-- > 0;) {
    const Rational& coefficient = p.coefficients()[power];
    if (coefficient == 0) continue;
    if (!text.empty()) {
      text += coefficient < 0 ? " - " : " + ";
    } else if (coefficient < 0) {
      text += '-';
    }
    if (power == 0 || abs(coefficient) != 1) text += to_string(abs(coefficient));
    if (power == 0) continue;
    // `2e3` would read as a number, and `3/2x` is unclear.
    const bool needs_star = !coefficient.is_integer() || variable.starts_with('e') || variable.starts_with('E');
    if (needs_star && abs(coefficient) != 1) text += '*';
    text += variable;
    if (power > 1) text += "^" + std::to_string(power);
  }
  return text.empty() ? "0" : text;
}

}  // namespace ergon
