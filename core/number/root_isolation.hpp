#pragma once

#include <functional>

#include "core/number/exact_real.hpp"

namespace ergon {

/// An interval for each real root that holds no other, ascending. `p` has integer coefficients, and neither a rational
/// nor a repeated root. They come from bisection under Descartes' rule of signs. FLINT would separate all complex
/// roots, which takes minutes for the tight clusters of a composed polynomial.
std::vector<Enclosure> isolate_roots(const Polynomial& p);

/// Where a point lies from the number that is sought. Close to it, that may not be known.
enum class Side { below, unknown, above };
using SideOf = std::function<Side(const Rational&)>;

/// An interval from `low` to a point above the number, not far beyond it.
Enclosure bracket(const Rational& low, const SideOf& side_of);

/// Narrows an interval around the number until it is at most 2^-`bits` wide, or no more is known. The number is near a
/// root of `p`, which only guides the search.
Enclosure narrow(Enclosure interval, std::int64_t bits, const Polynomial& p, const SideOf& side_of);

}  // namespace ergon
