#pragma once

#include <functional>

#include "core/number/real.hpp"

namespace ergon {

/// The value of an expression with `min` and `max`: a continuous function made of polynomials.
class Spline {
 public:
  struct Part {
    Real from;
    Polynomial polynomial;
  };

  explicit Spline(Polynomial polynomial) : first_(std::move(polynomial)) {}

  /// The polynomial that applies from 0, and those that follow it, by ascending start.
  const Polynomial& first() const { return first_; }
  const std::vector<Part>& later() const { return later_; }
  bool is_constant() const { return later_.empty() && first_.degree() == 0; }

  /// Applies an operation wherever both are one polynomial each.
  template <class Operation>
  static Spline combine(Spline a, const Spline& b, const Operation& operation) {
    if (a.later_.empty() && b.later_.empty()) return Spline(operation(std::move(a.first_), b.first_));
    return merge(a, b, {},
                 [&](const Polynomial& p, const Polynomial& q, const Real& /*sample*/) { return operation(p, q); });
  }

  /// The pointwise maximum, or minimum.
  static Spline extreme(const Spline& a, const Spline& b, bool is_maximum);

 private:
  using Choose = std::function<Polynomial(const Polynomial&, const Polynomial&, const Real&)>;

  const Polynomial& at(const Real& x) const;
  static Spline merge(const Spline& a, const Spline& b, std::vector<Real> points, const Choose& choose);

  Polynomial first_;
  std::vector<Part> later_;
};

}  // namespace ergon
