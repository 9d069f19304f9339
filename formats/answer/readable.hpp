#pragma once

#include "core/number/rational.hpp"

namespace ergon {

/// A least value as a decimal.
struct Readable {
  /// Exact where the decimal is short, and otherwise the leading digits, rounded up: a little more does no harm.
  std::string decimal;
  bool is_exact = true;

  /// `x` is not negative.
  explicit Readable(const Rational& x);
};

/// `12`, `1381.8`, `100/3`, or for a long fraction `123.457 (rounded up)`.
std::string for_people(const Rational& least);

/// Whether a fraction has too many digits to be read as such.
bool is_long_fraction(const Rational& x);

}  // namespace ergon
