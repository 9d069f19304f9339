#include "algebra/bands/integer_needs.hpp"

namespace ergon {

std::optional<IntegerNeeds> IntegerNeeds::of(const Automaton& model) {
  constexpr std::int64_t most = std::int64_t{1} << 55;
  std::vector<std::vector<Segment>> segments;
  Rational scale = 1;
  Rational largest_constant;
  for (const Function& f : model.functions()) {
    for (const auto& [end, low, high, line] : segments.emplace_back(segments_of(f.affine()))) {
      if (line && line->slope != 1) return std::nullopt;
      for (const Rational& x : {end.bound(), low.bound(), high.bound(), line ? line->offset : 0}) {
        scale *= (x * scale).denominator();
        largest_constant = std::max(largest_constant, abs(x));
      }
      if (scale > most) return std::nullopt;
    }
  }
  Rational total = 1;
  for (EdgeId id = 0; id < model.edge_count(); ++id)
    total += model.update(id).is_shift() ? std::abs(model.update(id).amount()) : ceil(largest_constant);
  if ((total + largest_constant) * scale > most) return std::nullopt;

  IntegerNeeds needs;
  needs.scale_ = *scale.to_int64();
  for (const std::vector<Segment>& each : segments) {
    auto& own = needs.segments_.emplace_back();
    for (const auto& [end, low, high, line] : each) {
      own.push_back({needs.from(end),
                     {needs.from(low), needs.from(high), line ? (2 * scale * line->offset).to_int64() : std::nullopt}});
    }
  }
  return needs;
}

IntegerNeeds::Need IntegerNeeds::from(const Threshold& u) const {
  const Rational bound = u.bound() * scale_;
  if (u.is_never() || bound > largest / 2) return never();
  return 2 * *ceil(bound).to_int64() + (u.is_strict() && bound.is_integer() ? 1 : 0);
}

}  // namespace ergon
