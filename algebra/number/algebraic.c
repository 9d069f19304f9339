#include "ergon/algebra/number/algebraic.h"

#if __has_include(<flint/qqbar.h>)
#include <flint/qqbar.h>
#else
#include <calcium/qqbar.h>
#endif

struct ErgonAlgebraic {
  qqbar_t number;
};

static struct ErgonAlgebraic* zero(void) {
  struct ErgonAlgebraic* x = flint_malloc(sizeof(struct ErgonAlgebraic));
  qqbar_init(x->number);
  return x;
}

struct ErgonAlgebraic* ergon_algebraic_new(const fmpq* value) {
  struct ErgonAlgebraic* x = zero();
  qqbar_set_fmpq(x->number, value);
  return x;
}

void ergon_algebraic_free(struct ErgonAlgebraic* x) {
  qqbar_clear(x->number);
  flint_free(x);
}

slong ergon_algebraic_roots(struct ErgonAlgebraic** roots, const fmpq_poly_struct* p) {
  const slong degree = fmpq_poly_degree(p);
  qqbar_ptr all = _qqbar_vec_init(degree);
  qqbar_roots_fmpq_poly(all, p, QQBAR_ROOTS_UNSORTED);
  slong count = 0;
  for (slong i = 0; i < degree; ++i) {
    if (!qqbar_is_real(all + i)) continue;
    roots[count] = zero();
    qqbar_swap(roots[count++]->number, all + i);
  }
  _qqbar_vec_clear(all, degree);
  return count;
}

struct ErgonAlgebraic* ergon_algebraic_evaluate(const fmpq_poly_struct* p, const struct ErgonAlgebraic* x) {
  struct ErgonAlgebraic* value = zero();
  qqbar_evaluate_fmpq_poly(value->number, p, x->number);
  return value;
}

struct ErgonAlgebraic* ergon_algebraic_add(const struct ErgonAlgebraic* a, const struct ErgonAlgebraic* b) {
  struct ErgonAlgebraic* sum = zero();
  qqbar_add(sum->number, a->number, b->number);
  return sum;
}

const fmpz_poly_struct* ergon_algebraic_minimal_polynomial(const struct ErgonAlgebraic* x) {
  return QQBAR_POLY(x->number);
}

void ergon_algebraic_enclose(arb_struct* ball, const struct ErgonAlgebraic* x, slong precision) {
  qqbar_get_arb(ball, x->number, precision);
}

int ergon_algebraic_compare(const struct ErgonAlgebraic* a, const struct ErgonAlgebraic* b) {
  return qqbar_equal(a->number, b->number) ? 0 : qqbar_cmp_re(a->number, b->number);
}
