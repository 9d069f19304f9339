// FLINT's algebraic numbers behind an opaque type. Before FLINT 3 they are in Calcium, whose headers are not valid C++.
// Integers and fractions pass as decimal text.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

struct ErgonAlgebraic;
/// The addresses of FLINT's functions.
struct ErgonFlint;

struct ErgonPolynomial {
  const char* const* coefficients;  ///< From the constant term up.
  long degree;
};

/// Takes the address of each of FLINT's functions from `find`. The result is never freed.
const struct ErgonFlint* ergon_flint_bind(void* (*find)(const char* name));
/// Those of the calling thread. The numbers that it has made stay valid.
void ergon_flint_free_caches(const struct ErgonFlint* flint);

struct ErgonAlgebraic* ergon_algebraic_new(const struct ErgonFlint* flint, const char* value);
void ergon_algebraic_free(const struct ErgonFlint* flint, struct ErgonAlgebraic* x);
/// Writes a new number for each real root, with repetitions, and returns how many. `roots` has room for the degree.
long ergon_algebraic_roots(const struct ErgonFlint* flint, struct ErgonAlgebraic** roots, struct ErgonPolynomial p);
/// Writes the coefficients of each distinct irreducible factor, then NULL, and returns how many entries that makes.
/// `coefficients` has room for three times the degree.
long ergon_algebraic_factor(const struct ErgonFlint* flint, char** coefficients, struct ErgonPolynomial p);
struct ErgonAlgebraic* ergon_algebraic_evaluate(const struct ErgonFlint* flint, struct ErgonPolynomial p,
                                                const struct ErgonAlgebraic* x);
struct ErgonAlgebraic* ergon_algebraic_add(const struct ErgonFlint* flint, const struct ErgonAlgebraic* a,
                                           const struct ErgonAlgebraic* b);
int ergon_algebraic_compare(const struct ErgonFlint* flint, const struct ErgonAlgebraic* a,
                            const struct ErgonAlgebraic* b);

/// These two are about the minimal polynomial.
long ergon_algebraic_degree(const struct ErgonAlgebraic* x);
char* ergon_algebraic_coefficient(const struct ErgonFlint* flint, const struct ErgonAlgebraic* x, long power);
/// Writes two integers and returns an exponent. The number lies between them, each times 2 to that exponent.
long ergon_algebraic_enclose(const struct ErgonFlint* flint, char** low, char** high, const struct ErgonAlgebraic* x,
                             long precision);
/// The same for e^x - 1, of a fraction x.
long ergon_enclose_expm1(const struct ErgonFlint* flint, char** low, char** high, const char* x, long precision);
void ergon_algebraic_free_text(const struct ErgonFlint* flint, char* text);

#ifdef __cplusplus
}
#endif
