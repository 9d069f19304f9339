#pragma once

#include <map>

#include "core/number/exact_real.hpp"
#include "models/function/affine.hpp"
#include "models/function/piecewise.hpp"

namespace ergon {

/// Whether a number that cannot be written exactly is replaced by a smaller or by a greater one.
enum class Side { below, above };

/// Rational bounds on what a delay does to an energy x under dx/dt = rate + growth * x. docs/timed.md has the formula.
class Growth {
 public:
  /// The bounds on e^y - 1 are right to about `bits` leading bits.
  explicit Growth(std::int64_t bits) : bits_(bits) {}

  /// A bound on e^`exponent`. Throws LimitReached if that has thousands of digits.
  Rational factor(const Rational& exponent, Side side);
  /// A bound on the energy after the delay, which is negative if it has run out. It is exact at the balance.
  Rational after(const Rational& x, const Rational& rate, const Rational& growth, const Rational& delay, Side side);
  /// The same as a function, defined where it is not negative.
  Piecewise<Affine> function(const Rational& rate, const Rational& growth, const Rational& delay, Side side);

 private:
  std::int64_t bits_;
  std::map<Rational, Enclosure> known_;
};

}  // namespace ergon
