#include "core/number/exact_real.hpp"

#include <algorithm>

#include "core/budget.hpp"
#include "core/number/algebraic.h"
#include "core/shared_library.hpp"

namespace ergon {
namespace {

const ErgonFlint* load_flint() {
  static const SharedLibrary library(ERGON_FLINT_LIBRARY);
  static const ErgonFlint* const functions = ergon_flint_bind([](const char* name) { return library.find(name); });
  return functions;
}

/// FLINT keeps caches for each thread that computes with it, and does not free them when the thread ends.
const ErgonFlint* flint() {
  struct Caches {
    ~Caches() { ergon_flint_free_caches(functions); }
    const ErgonFlint* functions;
  };
  thread_local const Caches caches{load_flint()};
  return load_flint();
}

/// A number in a static variable outlives the thread's own variables, so this does without them.
void free_number(ErgonAlgebraic* x) { ergon_algebraic_free(load_flint(), x); }

class PolynomialText {
 public:
  explicit PolynomialText(const Polynomial& p) {
    for (const Rational& coefficient : p.coefficients()) texts_.push_back(to_string(coefficient));
    for (const std::string& text : texts_) pointers_.push_back(text.c_str());
  }

  ErgonPolynomial get() const { return {pointers_.data(), std::ssize(pointers_) - 1}; }

 private:
  std::vector<std::string> texts_;
  std::vector<const char*> pointers_;
};

Rational take_integer(char* text) {
  const std::unique_ptr<char, void (*)(char*)> owner(text, [](char* own) { ergon_algebraic_free_text(flint(), own); });
  return Rational::parse(text).value();
}

}  // namespace

void check_degree(std::size_t degree) {
  if (degree > max_degree)
    throw LimitReached("a polynomial has outgrown the limit of degree " + std::to_string(max_degree));
}

std::vector<Polynomial> irreducible_factors(const Polynomial& p) {
  check_degree(p.degree());
  std::vector<char*> texts(3 * p.degree());
  texts.resize(static_cast<std::size_t>(ergon_algebraic_factor(flint(), texts.data(), PolynomialText(p).get())));
  std::vector<Polynomial> factors;
  std::vector<Rational> coefficients;
  for (char* text : texts) {
    if (text != nullptr) {
      coefficients.push_back(take_integer(text));
    } else {
      factors.emplace_back(std::exchange(coefficients, {}));
    }
  }
  return factors;
}

Enclosure exponential_less_one(const Rational& x, std::int64_t bits) {
  char* low = nullptr;
  char* high = nullptr;
  const Rational unit = Rational::power_of_two(ergon_enclose_expm1(flint(), &low, &high, to_string(x).c_str(), bits));
  return {take_integer(low) * unit, take_integer(high) * unit};
}

ExactReal::ExactReal(Adopted value) : value_(value.pointer, free_number) {}

ExactReal::ExactReal(const Rational& value) {
  value_.reset(ergon_algebraic_new(flint(), to_string(value).c_str()), free_number);
}

std::vector<ExactReal> ExactReal::roots(const Polynomial& p) {
  check_degree(p.degree());
  if (p.degree() == 0) return {};
  std::vector<ErgonAlgebraic*> found(p.degree());
  found.resize(static_cast<std::size_t>(ergon_algebraic_roots(flint(), found.data(), PolynomialText(p).get())));
  std::vector<ExactReal> real;
  for (ErgonAlgebraic* root : found) real.push_back(ExactReal(Adopted{root}));
  std::sort(real.begin(), real.end());
  real.erase(std::unique(real.begin(), real.end(), [](const ExactReal& a, const ExactReal& b) { return a <=> b == 0; }),
             real.end());
  return real;
}

std::size_t ExactReal::degree() const { return static_cast<std::size_t>(ergon_algebraic_degree(value_.get())); }

Polynomial ExactReal::minimal_polynomial() const {
  std::vector<Rational> coefficients;
  for (long power = 0; power <= ergon_algebraic_degree(value_.get()); ++power)
    coefficients.push_back(take_integer(ergon_algebraic_coefficient(flint(), value_.get(), power)));
  return Polynomial(std::move(coefficients));
}

Enclosure ExactReal::enclose(std::int64_t bits) const {
  for (long precision = bits + 16;; precision *= 2) {
    char* low = nullptr;
    char* high = nullptr;
    const Rational unit =
        Rational::power_of_two(ergon_algebraic_enclose(flint(), &low, &high, value_.get(), precision));
    Enclosure result{take_integer(low) * unit, take_integer(high) * unit};
    if (result.high - result.low <= Rational::power_of_two(-bits)) return result;
  }
}

ExactReal evaluate(const Polynomial& p, const ExactReal& x) {
  return ExactReal(ExactReal::Adopted{ergon_algebraic_evaluate(flint(), PolynomialText(p).get(), x.value_.get())});
}

ExactReal operator+(const ExactReal& a, const ExactReal& b) {
  check_degree(a.degree() * b.degree());
  return ExactReal(ExactReal::Adopted{ergon_algebraic_add(flint(), a.value_.get(), b.value_.get())});
}

std::strong_ordering operator<=>(const ExactReal& a, const ExactReal& b) {
  return ergon_algebraic_compare(flint(), a.value_.get(), b.value_.get()) <=> 0;
}

}  // namespace ergon
