#pragma once

#include <optional>
#include <span>
#include <stdexcept>

#include "core/budget.hpp"
#include "models/function/affine.hpp"
#include "models/function/piecewise.hpp"

namespace ergon {

/// A point at which the slope of `f` is below 1, if there is one. A function that never falls has no downward jump, so
/// without such a point it is an energy function.
template <class Curve>
std::optional<typename Curve::Number> flat_point(const Piecewise<Curve>& f) {
  std::optional<typename Curve::Number> point;
  for (std::size_t i = 0; i < f.pieces().size() && !point; ++i) {
    if (f.is_point(i) && f.pieces()[i].curve.approached) return f.pieces()[i].from.bound();
    if (f.is_point(i)) continue;
    const Curve excess = f.pieces()[i].curve.derivative() - Curve::constant(1);
    split_at<Curve>(excess.roots(), f.pieces()[i].from, f.end_of(i), [&](const auto& /*start*/, const auto& sample) {
      if (!point && excess(sample) < 0) point = sample;
    });
  }
  return point;
}

/// An element of the paper's Kleene algebra: a piecewise function whose gain, f(x) - x, never falls as x grows.
template <class Curve>
class BasicEnergyFunction : public Piecewise<Curve> {
 public:
  using Base = Piecewise<Curve>;
  using Number = typename Base::Number;
  using Threshold = typename Base::Threshold;
  using Piece = typename Base::Piece;

  /// Defined nowhere: the algebra's zero.
  BasicEnergyFunction() = default;

  /// Throws std::invalid_argument if `f` is flat.
  explicit BasicEnergyFunction(Base f) : Base(std::move(f)) {
    if (flat_point(*this)) throw std::invalid_argument("not an energy function: a slope is below 1");
  }

  /// x + amount, where that is not negative.
  static BasicEnergyFunction shift(const Rational& amount) {
    const Rational lowest = amount < 0 ? -amount : 0;
    return closed(Base({{Threshold::at_least(lowest), Curve::shift(amount)}}, {}));
  }
  static BasicEnergyFunction identity() { return shift(0); }

  /// The energies x at which f(x) - x is in `amounts`.
  Threshold gains(const Threshold& amounts) const {
    if (amounts.is_never()) return amounts;
    return this->first_where(
        amounts, [](const Curve& curve, const Number& x) { return (curve - Curve::shift(0))(x); },
        [](const Curve& curve) { return !curve.as_shift(); },
        [&](const Piece& piece, const Number* end) {
          return piece.curve.gain_inverse(amounts.bound(), piece.from.bound(), end);
        });
  }

  /// The gain at all high energies, or nothing if it grows without bound. The function must be defined somewhere.
  std::optional<Rational> final_gain() const {
    return this->unbounded_from().is_never() ? this->pieces().back().curve.as_shift() : std::nullopt;
  }

  /// `g` after `f`.
  friend BasicEnergyFunction compose(const BasicEnergyFunction& g, const BasicEnergyFunction& f) {
    return closed(compose(static_cast<const Base&>(g), static_cast<const Base&>(f)));
  }
  friend BasicEnergyFunction max(const BasicEnergyFunction& f, const BasicEnergyFunction& g) {
    return closed(max(static_cast<const Base&>(f), static_cast<const Base&>(g)));
  }
  /// The best of any number of repetitions: `inf` where `f` gains, and the identity below.
  friend BasicEnergyFunction star(const BasicEnergyFunction& f) {
    return closed(Base({{Threshold::always(), Curve::shift(0)}}, f.gains(Threshold::above(0))));
  }
  /// The energies from which `f` can be repeated for ever.
  friend Threshold omega(const BasicEnergyFunction& f) { return f.gains(Threshold::at_least(0)); }

 private:
  /// For results of operations under which energy functions are closed.
  static BasicEnergyFunction closed(Base f) {
    BasicEnergyFunction result;
    static_cast<Base&>(result) = std::move(f);
    return result;
  }
};

using EnergyFunction = BasicEnergyFunction<Affine>;

/// The function of a non-empty path. Composing halves keeps the operands of equal size, which avoids quadratic cost.
template <class Step, class Lookup>
auto compose_path(std::span<const Step> path, const Lookup& function_of, const Budget& budget)
    -> std::remove_cvref_t<decltype(function_of(path.front()))> {
  if (path.size() == 1) return function_of(path.front());
  budget.check();
  const std::size_t half = path.size() / 2;
  return compose(compose_path(path.subspan(half), function_of, budget),
                 compose_path(path.first(half), function_of, budget));
}

}  // namespace ergon
