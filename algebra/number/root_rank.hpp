#pragma once

#include <functional>

#include "ergon/algebra/number/polynomial.hpp"

namespace ergon {

/// Which real root of `p` a number is, counted from the smallest as 1. `p` has integer coefficients, and neither a
/// rational nor a repeated root. `is_below` says whether the number is below a rational one.
///
/// It bisects under Descartes' rule of signs. FLINT would separate all complex roots, which takes minutes for the tight
/// clusters of a composed polynomial.
std::size_t root_rank(const Polynomial& p, const std::function<bool(const Rational&)>& is_below);

}  // namespace ergon
