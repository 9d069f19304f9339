#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "ergon/algebra/function/energy_function.hpp"

namespace ergon {

/// A clause with any polynomial, as the model format allows.
struct WrittenClause {
  std::optional<Polynomial> value;  ///< Nothing stands for `inf`.
  Threshold from = Threshold::always();
  Threshold end = Threshold::never();
};

/// Any function that a model may put on an edge.
class Function {
 public:
  explicit Function(Piecewise<Affine> f);
  /// Throws InvalidFunction.
  explicit Function(const std::vector<WrittenClause>& clauses);

  bool is_polynomial() const { return std::holds_alternative<Written>(form_); }
  /// Increasing, but with a slope below 1 somewhere.
  bool is_flat() const { return std::holds_alternative<Piecewise<Affine>>(form_); }
  /// Whether it is affine with integer coefficients and break points. The domain may begin at any zero.
  bool is_integer() const;
  /// Whether it adds an integer from some bound on, as a transition of a net does.
  bool is_guarded_integer_shift() const {
    return is_integer() && !has_inf_piece() && affine().pieces().size() == 1 &&
           affine().pieces().front().curve.as_shift();
  }
  /// The constant k if this is x + k wherever that is not negative.
  std::optional<Rational> as_shift() const;

  /// For a function that is not polynomial.
  const Piecewise<Affine>& affine() const;
  /// For a function that is neither polynomial nor flat.
  const EnergyFunction& energy_function() const { return std::get<EnergyFunction>(form_); }

  bool has_inf_piece() const { return !is_polynomial() && !affine().unbounded_from().is_never(); }
  /// The same function as a model would define it.
  std::vector<WrittenClause> clauses() const;

  Level operator()(const Rational& x) const { return affine()(x); }
  Threshold preimage(const Threshold& u) const { return affine().preimage(u); }
  Threshold unbounded_from() const { return affine().unbounded_from(); }

  friend std::string to_string(const Function& f, std::string_view variable);

 private:
  using Written = std::vector<WrittenClause>;

  std::variant<EnergyFunction, Piecewise<Affine>, Written> form_;
};

}  // namespace ergon
