#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/number/exact_real.hpp"

namespace ergon {

/// A real algebraic number, kept as the computation that gave it: `scale * term + offset`. Comparisons refine rational
/// enclosures, and only a near tie asks for minimal polynomials, whose degrees multiply along the computation. So a
/// threshold that has been pulled through ten squarings costs ten square roots and no polynomial of degree 1024.
///
/// An operation that outgrows `max_degree` throws LimitReached. Copies share what has been found out about them,
/// and different threads may use them at once.
class Real {
 public:
  Real() = default;
  template <std::convertible_to<Rational> Value>
  Real(Value value) : offset_(std::move(value)) {}  // NOLINT(google-explicit-constructor): rationals are reals.

  /// The distinct real roots, ascending.
  static std::vector<Real> roots(const Polynomial& p);
  /// The x from `low` to `high` with p(x) = y. There is one, and p increases there. Without `high` it does for ever.
  static Real solve(const Polynomial& p, const Real& y, const Real& low, const Real* high);
  /// A short rational strictly between two numbers.
  static Rational between(const Real& low, const Real& high);

  /// The value, if it is known to be rational without any work.
  const Rational* plain() const { return term_ ? nullptr : &offset_; }
  /// The value, if it is rational and that is cheap to find out.
  std::optional<Rational> rational() const;
  /// The value itself if `rational` finds it, and otherwise a multiple of 2^-`bits` just above.
  Rational rounded_up(std::int64_t bits) const;
  /// At most 2^-`bits` wide.
  Enclosure enclose(std::int64_t bits) const;
  /// Slow at high degrees.
  ExactReal exact() const;
  /// With coprime integer coefficients, the leading one positive.
  Polynomial minimal_polynomial() const;
  /// Which of that polynomial's real roots it is, from the smallest as 1.
  std::size_t rank() const;

  friend Real operator+(const Real& a, const Real& b) {
    return b.term_ ? add(a, b) : Real(a.term_, a.scale_, a.offset_ + b.offset_);
  }
  friend Real operator-(const Real& a, const Real& b) {
    return b.term_ ? add(a, b * -1) : Real(a.term_, a.scale_, a.offset_ - b.offset_);
  }
  friend Real operator*(const Real& a, const Rational& factor) {
    return {a.term_, a.scale_ * factor, a.offset_ * factor};
  }
  friend Real evaluate(const Polynomial& p, const Real& x);

  friend std::strong_ordering operator<=>(const Real& a, const Real& b) {
    return a.term_ == b.term_ && a.scale_ == b.scale_ ? a.offset_ <=> b.offset_ : compare(a, b);
  }
  friend bool operator==(const Real& a, const Real& b) { return a <=> b == 0; }

 private:
  class Term;

  Real(std::shared_ptr<Term> term, Rational scale, Rational offset)
      : term_(scale == 0 ? nullptr : std::move(term)), scale_(std::move(scale)), offset_(std::move(offset)) {}

  static Real add(const Real& a, const Real& b);
  static std::strong_ordering compare(const Real& a, const Real& b);
  static bool same_computation(const Real& a, const Real& b);

  std::shared_ptr<Term> term_;
  Rational scale_;  ///< 0 just if there is no term.
  Rational offset_;
};

/// A fraction, or `root(x^2 - x - 1, 2)`: the second smallest real root of the minimal polynomial.
std::string to_string(const Real& x);
/// Rounded towards zero after at least 15 significant digits.
std::string to_decimal(const Real& x);
std::ostream& operator<<(std::ostream& out, const Real& x);

}  // namespace ergon
