#include "core/number/algebraic.h"

#if __has_include(<flint/qqbar.h>)
#include <flint/arb.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/qqbar.h>
#else
#include <calcium/qqbar.h>
#endif

// clang-format off
#define FOR_EACH_FUNCTION(DO) \
  DO(flint_malloc) DO(flint_free) DO(flint_cleanup) \
  DO(fmpz_init) DO(fmpz_clear) DO(fmpz_get_si) DO(fmpz_get_str) \
  DO(fmpq_init) DO(fmpq_clear) DO(fmpq_set_str) \
  DO(fmpq_poly_init) DO(fmpq_poly_clear) DO(fmpq_poly_set_coeff_fmpq) DO(fmpq_poly_get_numerator) \
  DO(fmpz_poly_init) DO(fmpz_poly_clear) DO(fmpz_poly_factor_init) DO(fmpz_poly_factor_clear) DO(fmpz_poly_factor) \
  DO(arb_init) DO(arb_clear) DO(arb_get_interval_fmpz_2exp) DO(arb_fmpz_div_fmpz) DO(arb_expm1) \
  DO(qqbar_init) DO(qqbar_clear) DO(_qqbar_vec_init) DO(_qqbar_vec_clear) DO(qqbar_swap) DO(qqbar_set_fmpq) \
  DO(qqbar_roots_fmpq_poly) DO(qqbar_evaluate_fmpq_poly) DO(qqbar_add) DO(qqbar_get_arb) \
  DO(qqbar_is_real) DO(qqbar_equal) DO(qqbar_cmp_re)
// clang-format on

#define DECLARE(name) __typeof__(name)* name;
struct ErgonFlint {
  FOR_EACH_FUNCTION(DECLARE)
};

const struct ErgonFlint* ergon_flint_bind(void* (*find)(const char* name)) {
#define BIND(name) .name = find(#name),
  const struct ErgonFlint found = {FOR_EACH_FUNCTION(BIND)};
  struct ErgonFlint* flint = found.flint_malloc(sizeof found);
  *flint = found;
  return flint;
}

void ergon_flint_free_caches(const struct ErgonFlint* flint) { flint->flint_cleanup(); }

struct ErgonAlgebraic {
  qqbar_t number;
};

static struct ErgonAlgebraic* zero(const struct ErgonFlint* flint) {
  struct ErgonAlgebraic* x = flint->flint_malloc(sizeof(struct ErgonAlgebraic));
  flint->qqbar_init(x->number);
  return x;
}

static void init_fraction(const struct ErgonFlint* flint, fmpq_t fraction, const char* text) {
  flint->fmpq_init(fraction);
  flint->fmpq_set_str(fraction, text, 10);
}

static void init_polynomial(const struct ErgonFlint* flint, fmpq_poly_t polynomial, struct ErgonPolynomial p) {
  flint->fmpq_poly_init(polynomial);
  for (long power = 0; power <= p.degree; ++power) {
    fmpq_t coefficient;
    init_fraction(flint, coefficient, p.coefficients[power]);
    flint->fmpq_poly_set_coeff_fmpq(polynomial, power, coefficient);
    flint->fmpq_clear(coefficient);
  }
}

struct ErgonAlgebraic* ergon_algebraic_new(const struct ErgonFlint* flint, const char* value) {
  fmpq_t fraction;
  init_fraction(flint, fraction, value);
  struct ErgonAlgebraic* x = zero(flint);
  flint->qqbar_set_fmpq(x->number, fraction);
  flint->fmpq_clear(fraction);
  return x;
}

void ergon_algebraic_free(const struct ErgonFlint* flint, struct ErgonAlgebraic* x) {
  flint->qqbar_clear(x->number);
  flint->flint_free(x);
}

long ergon_algebraic_roots(const struct ErgonFlint* flint, struct ErgonAlgebraic** roots, struct ErgonPolynomial p) {
  fmpq_poly_t polynomial;
  init_polynomial(flint, polynomial, p);
  qqbar_ptr all = flint->_qqbar_vec_init(p.degree);
  flint->qqbar_roots_fmpq_poly(all, polynomial, QQBAR_ROOTS_UNSORTED);
  long count = 0;
  for (long i = 0; i < p.degree; ++i) {
    if (!flint->qqbar_is_real(all + i)) continue;
    roots[count] = zero(flint);
    flint->qqbar_swap(roots[count++]->number, all + i);
  }
  flint->_qqbar_vec_clear(all, p.degree);
  flint->fmpq_poly_clear(polynomial);
  return count;
}

long ergon_algebraic_factor(const struct ErgonFlint* flint, char** coefficients, struct ErgonPolynomial p) {
  fmpq_poly_t polynomial;
  fmpz_poly_t numerator;
  fmpz_poly_factor_t factors;
  init_polynomial(flint, polynomial, p);
  flint->fmpz_poly_init(numerator);
  flint->fmpz_poly_factor_init(factors);
  flint->fmpq_poly_get_numerator(numerator, polynomial);
  flint->fmpz_poly_factor(factors, numerator);
  long count = 0;
  for (const fmpz_poly_struct* factor = factors->p; factor != factors->p + factors->num; ++factor) {
    for (long power = 0; power < factor->length; ++power)
      coefficients[count++] = flint->fmpz_get_str(NULL, 10, factor->coeffs + power);
    coefficients[count++] = NULL;
  }
  flint->fmpz_poly_factor_clear(factors);
  flint->fmpz_poly_clear(numerator);
  flint->fmpq_poly_clear(polynomial);
  return count;
}

struct ErgonAlgebraic* ergon_algebraic_evaluate(const struct ErgonFlint* flint, struct ErgonPolynomial p,
                                                const struct ErgonAlgebraic* x) {
  fmpq_poly_t polynomial;
  init_polynomial(flint, polynomial, p);
  struct ErgonAlgebraic* value = zero(flint);
  flint->qqbar_evaluate_fmpq_poly(value->number, polynomial, x->number);
  flint->fmpq_poly_clear(polynomial);
  return value;
}

struct ErgonAlgebraic* ergon_algebraic_add(const struct ErgonFlint* flint, const struct ErgonAlgebraic* a,
                                           const struct ErgonAlgebraic* b) {
  struct ErgonAlgebraic* sum = zero(flint);
  flint->qqbar_add(sum->number, a->number, b->number);
  return sum;
}

int ergon_algebraic_compare(const struct ErgonFlint* flint, const struct ErgonAlgebraic* a,
                            const struct ErgonAlgebraic* b) {
  return flint->qqbar_equal(a->number, b->number) ? 0 : flint->qqbar_cmp_re(a->number, b->number);
}

long ergon_algebraic_degree(const struct ErgonAlgebraic* x) { return QQBAR_POLY(x->number)->length - 1; }

char* ergon_algebraic_coefficient(const struct ErgonFlint* flint, const struct ErgonAlgebraic* x, long power) {
  return flint->fmpz_get_str(NULL, 10, QQBAR_POLY(x->number)->coeffs + power);
}

/// Also clears the ball.
static long take_ends(const struct ErgonFlint* flint, char** low, char** high, arb_t ball) {
  fmpz parts[3];
  for (int i = 0; i < 3; ++i) flint->fmpz_init(parts + i);
  flint->arb_get_interval_fmpz_2exp(parts, parts + 1, parts + 2, ball);
  *low = flint->fmpz_get_str(NULL, 10, parts);
  *high = flint->fmpz_get_str(NULL, 10, parts + 1);
  const long exponent = flint->fmpz_get_si(parts + 2);
  for (int i = 0; i < 3; ++i) flint->fmpz_clear(parts + i);
  flint->arb_clear(ball);
  return exponent;
}

long ergon_algebraic_enclose(const struct ErgonFlint* flint, char** low, char** high, const struct ErgonAlgebraic* x,
                             long precision) {
  arb_t ball;
  flint->arb_init(ball);
  flint->qqbar_get_arb(ball, x->number, precision);
  return take_ends(flint, low, high, ball);
}

long ergon_enclose_expm1(const struct ErgonFlint* flint, char** low, char** high, const char* x, long precision) {
  const long guard_bits = 32;  // For the digits of x before the point.
  fmpq_t fraction;
  arb_t ball;
  init_fraction(flint, fraction, x);
  flint->arb_init(ball);
  flint->arb_fmpz_div_fmpz(ball, fmpq_numref(fraction), fmpq_denref(fraction), precision + guard_bits);
  flint->fmpq_clear(fraction);
  flint->arb_expm1(ball, ball, precision + guard_bits);
  return take_ends(flint, low, high, ball);
}

void ergon_algebraic_free_text(const struct ErgonFlint* flint, char* text) { flint->flint_free(text); }
