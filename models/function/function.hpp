#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "models/function/definition.hpp"
#include "models/function/energy_function.hpp"
#include "models/function/polynomial_curve.hpp"

namespace ergon {

/// A clause with any polynomial, as the model format allows.
using WrittenClause = Clause<PolynomialCurve>;

/// Any function that a model may put on an edge, in the narrowest class that it belongs to.
class Function {
 public:
  explicit Function(Piecewise<Affine> f);
  explicit Function(Piecewise<PolynomialCurve> f);
  /// Throws InvalidFunction.
  explicit Function(const std::vector<WrittenClause>& clauses);

  /// With a degree above 1, or an irrational break point.
  bool is_polynomial() const { return form_.index() >= 2; }
  /// No energy function: a slope is below 1 somewhere, or it is defined nowhere.
  bool is_flat() const { return form_.index() % 2 == 1; }
  /// Whether it is affine with integer coefficients and break points. The domain may begin at any zero.
  bool is_integer() const;
  /// Whether it adds an integer from some bound on, as a transition of a net does.
  bool is_guarded_integer_shift() const {
    return is_integer() && !has_inf_piece() && affine().pieces().size() == 1 &&
           affine().pieces().front().curve.as_shift();
  }
  /// The constant k if this is x + k wherever that is not negative.
  std::optional<Rational> as_shift() const;
  bool has_inf_piece() const;
  /// One that gives any amount below a constant.
  bool has_limit_piece() const;
  bool has_constant_piece() const;

  /// For a function that is not polynomial.
  const Piecewise<Affine>& affine() const;
  /// For a function that is neither polynomial nor flat.
  const EnergyFunction& energy_function() const { return std::get<EnergyFunction>(form_); }
  /// Any function in the widest class.
  Piecewise<PolynomialCurve> polynomial() const;
  /// The same for a function that is not flat.
  PolynomialFunction polynomial_energy_function() const;

  /// Throws LimitReached if a polynomial's value would have millions of digits.
  Level operator()(const Rational& x) const { return is_polynomial() ? evaluate_polynomial(x) : affine()(x); }
  /// For a polynomial function these two are the rational parts of the true thresholds.
  Threshold preimage(const Threshold& u) const {
    return is_polynomial() ? rational_part(stored_polynomial().preimage(to_real(u))) : affine().preimage(u);
  }
  Threshold unbounded_from() const {
    return is_polynomial() ? rational_part(stored_polynomial().unbounded_from()) : affine().unbounded_from();
  }

  friend std::string to_string(const Function& f, std::string_view variable);

 private:
  const Piecewise<PolynomialCurve>& stored_polynomial() const;
  Level evaluate_polynomial(const Rational& x) const;

  std::variant<EnergyFunction, Piecewise<Affine>, PolynomialFunction, Piecewise<PolynomialCurve>> form_;
};

// The operations of the algebra on functions of any class. The last two throw InvalidFunction for a flat polynomial.
Function max(const Function& f, const Function& g);
/// `g` after `f`.
Function compose(const Function& g, const Function& f);
Function star(const Function& f);
RealThreshold omega(const Function& f);

}  // namespace ergon
