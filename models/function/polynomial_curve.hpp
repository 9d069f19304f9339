#pragma once

#include <optional>
#include <vector>

#include "core/number/real.hpp"
#include "models/function/energy_function.hpp"

namespace ergon {

/// A polynomial as the curve of a Piecewise function, on the real algebraic numbers. Affine describes the members.
struct PolynomialCurve {
  using Number = Real;

  Polynomial p;
  bool approached = false;

  static PolynomialCurve shift(Rational amount) { return {Polynomial({std::move(amount), 1})}; }
  static PolynomialCurve constant(Rational value) { return {Polynomial::constant(std::move(value))}; }
  static Real between(const Real& low, const Real* high) {
    return high == nullptr ? floor(low.enclose(0).high) + 1 : Real::between(low, *high);
  }

  Real operator()(const Real& x) const { return evaluate(p, x); }
  Real inverse(const Real& y, const Real& low, const Real* high) const { return Real::solve(p, y, low, high); }
  Real gain_inverse(const Real& amount, const Real& low, const Real* high) const {
    return Real::solve(p - Polynomial::variable(), amount, low, high);
  }
  std::vector<Real> roots() const { return Real::roots(p); }
  bool is_constant() const { return p.degree() == 0; }
  PolynomialCurve derivative() const { return {ergon::derivative(p)}; }
  std::optional<Rational> as_shift() const {
    return p.degree() == 1 && p.coefficient(1) == 1 ? std::optional(p.coefficient(0)) : std::nullopt;
  }
  const Polynomial& polynomial() const { return p; }

  /// The gain is reduced by the point's minimal polynomial, so the curve is a shift wherever one will do.
  PolynomialCurve at_point(const Real& x) const {
    if (approached) return *this;
    const Polynomial gain = p - Polynomial::variable();
    return x.plain() != nullptr ? shift(gain(*x.plain()))
                                : PolynomialCurve{gain % x.minimal_polynomial() + Polynomial::variable()};
  }

  friend PolynomialCurve compose(const PolynomialCurve& g, const PolynomialCurve& f) {
    check_degree(g.p.degree() * f.p.degree());
    return {compose(g.p, f.p), g.approached || (f.approached && !g.is_constant())};
  }
  friend PolynomialCurve operator-(const PolynomialCurve& f, const PolynomialCurve& g) { return {f.p - g.p}; }
  friend bool operator==(const PolynomialCurve&, const PolynomialCurve&) = default;
};

using RealThreshold = BasicThreshold<Real>;
using PolynomialFunction = BasicEnergyFunction<PolynomialCurve>;

inline RealThreshold to_real(const Threshold& u) {
  return u.is_never() ? RealThreshold{} : RealThreshold(u.bound(), u.is_strict());
}

/// A threshold with a rational bound inside `u`. It is `u` itself if that is cheap to see, and else begins within
/// 2^-`bits` of it.
inline Threshold rational_part(const RealThreshold& u, std::int64_t bits = 64) {
  return u.is_never() ? Threshold{} : Threshold(u.bound().rounded_up(bits), u.is_strict());
}

}  // namespace ergon
