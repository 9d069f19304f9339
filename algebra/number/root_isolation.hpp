#pragma once

#include "ergon/algebra/number/exact_real.hpp"

namespace ergon {

// Both take a polynomial with integer coefficients that has neither a rational nor a repeated root.

/// An interval for each real root that holds no other, ascending. They come from bisection under Descartes' rule of
/// signs. FLINT would separate all complex roots, which takes minutes for the tight clusters of a composed polynomial.
std::vector<Enclosure> isolate_roots(const Polynomial& p);

/// Narrows such an interval until it is at most 2^-`bits` wide.
Enclosure narrow_root(const Polynomial& p, Enclosure interval, std::int64_t bits);

}  // namespace ergon
