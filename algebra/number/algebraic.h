// FLINT's algebraic numbers behind an opaque type. Before FLINT 3 they are in Calcium, whose headers are not valid C++.
#pragma once

#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#if __has_include(<flint/arb.h>)
#include <flint/arb.h>
#else
#include <arb.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

struct ErgonAlgebraic;

struct ErgonAlgebraic* ergon_algebraic_new(const fmpq* value);
void ergon_algebraic_free(struct ErgonAlgebraic* x);
/// Writes a new number for each real root, with repetitions, and returns how many. `roots` has room for the degree.
slong ergon_algebraic_roots(struct ErgonAlgebraic** roots, const fmpq_poly_struct* p);
struct ErgonAlgebraic* ergon_algebraic_evaluate(const fmpq_poly_struct* p, const struct ErgonAlgebraic* x);
struct ErgonAlgebraic* ergon_algebraic_add(const struct ErgonAlgebraic* a, const struct ErgonAlgebraic* b);
const fmpz_poly_struct* ergon_algebraic_minimal_polynomial(const struct ErgonAlgebraic* x);
void ergon_algebraic_enclose(arb_struct* ball, const struct ErgonAlgebraic* x, slong precision);
int ergon_algebraic_compare(const struct ErgonAlgebraic* a, const struct ErgonAlgebraic* b);

#ifdef __cplusplus
}
#endif
