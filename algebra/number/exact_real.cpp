#include "ergon/algebra/number/exact_real.hpp"

#include <algorithm>

#include "ergon/algebra/number/algebraic.h"
#include "ergon/algebra/support/budget.hpp"

namespace ergon {
namespace {

/// Owns one of FLINT's values.
template <class Struct, void (*Init)(Struct*), void (*Clear)(Struct*)>
class Owned {
 public:
  Owned() { Init(&value_); }
  ~Owned() { Clear(&value_); }
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;

  Struct* get() { return &value_; }

 private:
  Struct value_{};
};

using FlintInteger = Owned<fmpz, fmpz_init, fmpz_clear>;
using FlintRational = Owned<fmpq, fmpq_init, fmpq_clear>;
using FlintPolynomial = Owned<fmpq_poly_struct, fmpq_poly_init, fmpq_poly_clear>;

void assign(fmpq* target, const Rational& value) { fmpq_set_str(target, to_string(value).c_str(), 10); }

void assign(fmpq_poly_struct* target, const Polynomial& p) {
  FlintRational coefficient;
  for (std::size_t power = 0; power < p.coefficients().size(); ++power) {
    assign(coefficient.get(), p.coefficient(power));
    fmpq_poly_set_coeff_fmpq(target, static_cast<slong>(power), coefficient.get());
  }
}

Rational from_flint(const fmpz* value) {
  const std::unique_ptr<char, void (*)(void*)> text(fmpz_get_str(nullptr, 10, value), flint_free);
  return Rational::parse(text.get()).value();
}

}  // namespace

void check_degree(std::size_t degree) {
  if (degree > max_degree)
    throw LimitReached("a polynomial has outgrown the limit of degree " + std::to_string(max_degree));
}

ExactReal::ExactReal(Adopted value) : value_(value.pointer, ergon_algebraic_free) {}

ExactReal::ExactReal(const Rational& value) {
  FlintRational converted;
  assign(converted.get(), value);
  value_.reset(ergon_algebraic_new(converted.get()), ergon_algebraic_free);
}

std::vector<ExactReal> ExactReal::roots(const Polynomial& p) {
  check_degree(p.degree());
  if (p.degree() == 0) return {};
  FlintPolynomial converted;
  assign(converted.get(), p);
  std::vector<ErgonAlgebraic*> found(p.degree());
  found.resize(static_cast<std::size_t>(ergon_algebraic_roots(found.data(), converted.get())));
  std::vector<ExactReal> real;
  for (ErgonAlgebraic* root : found) real.push_back(ExactReal(Adopted{root}));
  std::sort(real.begin(), real.end());
  real.erase(std::unique(real.begin(), real.end(), [](const ExactReal& a, const ExactReal& b) { return a <=> b == 0; }),
             real.end());
  return real;
}

std::size_t ExactReal::degree() const {
  return static_cast<std::size_t>(fmpz_poly_degree(ergon_algebraic_minimal_polynomial(value_.get())));
}

Polynomial ExactReal::minimal_polynomial() const {
  std::vector<Rational> coefficients;
  for (std::size_t power = 0; power <= degree(); ++power)
    coefficients.push_back(from_flint(ergon_algebraic_minimal_polynomial(value_.get())->coeffs + power));
  return Polynomial(std::move(coefficients));
}

Enclosure ExactReal::enclose(std::int64_t bits) const {
  for (slong precision = bits + 16;; precision *= 2) {
    Owned<arb_struct, arb_init, arb_clear> ball;
    ergon_algebraic_enclose(ball.get(), value_.get(), precision);
    FlintInteger low;
    FlintInteger high;
    FlintInteger exponent;
    arb_get_interval_fmpz_2exp(low.get(), high.get(), exponent.get(), ball.get());
    const Rational unit = Rational::power_of_two(fmpz_get_si(exponent.get()));
    Enclosure result{from_flint(low.get()) * unit, from_flint(high.get()) * unit};
    if (result.high - result.low <= Rational::power_of_two(-bits)) return result;
  }
}

ExactReal evaluate(const Polynomial& p, const ExactReal& x) {
  FlintPolynomial converted;
  assign(converted.get(), p);
  return ExactReal(ExactReal::Adopted{ergon_algebraic_evaluate(converted.get(), x.value_.get())});
}

ExactReal operator+(const ExactReal& a, const ExactReal& b) {
  check_degree(a.degree() * b.degree());
  return ExactReal(ExactReal::Adopted{ergon_algebraic_add(a.value_.get(), b.value_.get())});
}

std::strong_ordering operator<=>(const ExactReal& a, const ExactReal& b) {
  return ergon_algebraic_compare(a.value_.get(), b.value_.get()) <=> 0;
}

}  // namespace ergon
