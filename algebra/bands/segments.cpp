#include "algebra/bands/segments.hpp"

namespace ergon {

std::vector<Segment> segments_of(const Piecewise<Affine>& f) {
  std::vector<Segment> segments;
  const auto add = [&](Segment segment) {
    if (segment.end > (segments.empty() ? Threshold::always() : segments.back().end))
      segments.push_back(std::move(segment));
  };
  for (std::size_t i = 0; i < f.pieces().size(); ++i) {
    const auto& [from, curve] = f.pieces()[i];
    const Threshold& end = f.end_of(i);
    const bool rises = !curve.is_constant() && !f.is_point(i);
    add({Threshold(curve(from.bound()), rises ? from.is_strict() : !curve.approached), from, from, std::nullopt});
    if (!rises) continue;
    add({end.is_never() ? end : Threshold(curve(end.bound()), end.is_strict()), from, end,
         Affine{1 / curve.slope, -curve.offset / curve.slope}});
  }
  if (!f.unbounded_from().is_never()) add({Threshold::never(), f.unbounded_from(), f.unbounded_from(), std::nullopt});
  return segments;
}

}  // namespace ergon
