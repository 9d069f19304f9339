#pragma once

#include <algorithm>
#include <concepts>

#include "models/function/energy_function.hpp"

namespace ergon {

/// A Kleene algebra with a right semimodule of infinite behaviours. Default-constructed elements are the zeros.
/// As in the paper, `times(g, f)` does f first.
template <class K>
concept KleeneAlgebra = requires(const typename K::Element& f, const typename K::Vector& u) {
  { K::one() } -> std::same_as<typename K::Element>;
  { K::plus(f, f) } -> std::same_as<typename K::Element>;
  { K::times(f, f) } -> std::same_as<typename K::Element>;
  { K::iterate(f) } -> std::same_as<typename K::Element>;
  { K::forever(f) } -> std::same_as<typename K::Vector>;
  { K::join(u, u) } -> std::same_as<typename K::Vector>;
  { K::act(u, f) } -> std::same_as<typename K::Vector>;
  { f == f } -> std::same_as<bool>;
};

/// Energy functions, acting on thresholds.
template <class Function>
struct EnergyAlgebra {
  using Element = Function;
  using Vector = typename Function::Threshold;

  static Element one() { return Element::identity(); }
  static Element plus(const Element& f, const Element& g) { return max(f, g); }
  static Element times(const Element& g, const Element& f) { return compose(g, f); }
  static Element iterate(const Element& f) { return star(f); }
  static Vector forever(const Element& f) { return omega(f); }
  static Vector join(const Vector& u, const Vector& v) { return std::min(u, v); }
  static Vector act(const Vector& u, const Element& f) { return f.preimage(u); }
};

}  // namespace ergon
