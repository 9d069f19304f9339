#pragma once

#include <map>

#include "core/number/exact_real.hpp"
#include "models/function/affine.hpp"
#include "models/function/piecewise.hpp"
#include "models/timed/profile.hpp"

namespace ergon {

/// Whether a number that cannot be written exactly is replaced by a smaller or by a greater one.
enum class Side { below, above };

/// Rational bounds on what a delay does to an energy x under dx/dt = rate + growth * x. docs/timed-estimates.md has the
/// formula.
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

  /// Calls `visit(rate, growth, delay)` for a few delays that together bound one under a profile, with any capacity.
  /// Rows in which growth changes the energy by less than a share of 2^-(`bits` / 2) are taken together.
  void for_each_delay(const Profile& profile, const Rational& from, const Rational& duration, const Rational& rate,
                      const Rational& growth, Side side,
                      const std::function<void(const Rational&, const Rational&, const Rational&)>& visit);

 private:
  using Weights = std::map<std::pair<Rational, Rational>, Enclosure>;

  /// The integral of e^(-growth * t) over `length`, from `start`.
  const Enclosure& weight(const Rational& growth, const Rational& start, const Rational& length, Weights& known);

  std::int64_t bits_;
  std::map<Rational, Enclosure> known_;
  std::map<Rational, Weights> weights_;  ///< By growth.
};

}  // namespace ergon
