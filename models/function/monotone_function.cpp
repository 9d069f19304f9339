#include "models/function/monotone_function.hpp"

namespace ergon {
namespace {

/// The break points and the isolated fixed points, ascending and from 0. Between two of them `f` gains everywhere or
/// nowhere.
std::vector<Rational> landmarks(const MonotoneFunction& f) {
  std::vector<Rational> points{0};
  for (std::size_t i = 0; i < f.pieces().size(); ++i) {
    const auto& [from, curve] = f.pieces()[i];
    points.push_back(from.bound());
    for (Rational& fixed : (curve - Affine::shift(0)).roots()) {
      if (from.contains(fixed) && !f.end_of(i).contains(fixed)) points.push_back(std::move(fixed));
    }
  }
  if (!f.unbounded_from().is_never()) points.push_back(f.unbounded_from().bound());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

}  // namespace

MonotoneFunction star(const MonotoneFunction& f) {
  const std::vector<Rational> points = landmarks(f);
  std::vector<MonotoneFunction::Piece> pieces;
  Threshold unbounded_from;
  Level barrier = Level::unbounded();  // The least level to the right that `f` does not raise.
  const auto prepend = [&](Threshold from, const Rational& sample) {
    if (f(sample) <= Level(sample)) {
      pieces.push_back({std::move(from), Affine::shift(0)});
      barrier = Level(sample);
    } else if (barrier.is_unbounded()) {
      unbounded_from = std::move(from);
    } else {
      pieces.push_back({std::move(from), {0, barrier.value(), barrier.is_approached()}});
    }
  };
  for (std::size_t i = points.size(); i-- > 0;) {
    const Rational* next = i + 1 < points.size() ? &points[i + 1] : nullptr;
    if (next != nullptr && f(Level::below(*next)) <= Level::below(*next)) barrier = Level::below(*next);
    // If the open interval does not gain, neither does its left end, so no sample is left as a barrier.
    prepend(Threshold::above(points[i]), Affine::between(points[i], next));
    prepend(Threshold::at_least(points[i]), points[i]);
  }
  std::ranges::reverse(pieces);
  return MonotoneFunction({std::move(pieces), std::move(unbounded_from)});
}

Threshold omega(const MonotoneFunction& f) {
  for (const Rational& point : landmarks(f)) {
    for (const bool strict : {false, true}) {
      if (Threshold u(point, strict); f.preimage(u) <= u) return u;
    }
  }
  return Threshold::never();
}

}  // namespace ergon
