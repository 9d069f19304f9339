#pragma once

#include <memory>
#include <vector>

#include "core/number/polynomial.hpp"

struct ErgonAlgebraic;

namespace ergon {

/// No polynomial may have a higher degree, be it in a model or met in a computation.
constexpr std::size_t max_degree = 64;

/// Throws LimitReached if `degree` is too high.
void check_degree(std::size_t degree);

/// The distinct irreducible factors of a polynomial that is not constant.
std::vector<Polynomial> irreducible_factors(const Polynomial& p);

/// The rationals from `low` to `high`.
struct Enclosure {
  Rational low;
  Rational high;
};

/// Encloses e^x - 1, to about `bits` leading bits.
Enclosure exponential_less_one(const Rational& x, std::int64_t bits);

/// A real algebraic number as its minimal polynomial and an isolating interval: a thin wrapper of FLINT's `qqbar`.
class ExactReal {
 public:
  explicit ExactReal(const Rational& value);

  /// The distinct real roots, ascending. None for a constant.
  static std::vector<ExactReal> roots(const Polynomial& p);

  /// With coprime integer coefficients, the leading one positive.
  Polynomial minimal_polynomial() const;
  std::size_t degree() const;
  /// At most 2^-`bits` wide.
  Enclosure enclose(std::int64_t bits) const;

  friend ExactReal evaluate(const Polynomial& p, const ExactReal& x);
  friend ExactReal operator+(const ExactReal& a, const ExactReal& b);
  friend std::strong_ordering operator<=>(const ExactReal& a, const ExactReal& b);

 private:
  struct Adopted {
    ErgonAlgebraic* pointer;
  };

  explicit ExactReal(Adopted value);

  std::shared_ptr<ErgonAlgebraic> value_;
};

}  // namespace ergon
