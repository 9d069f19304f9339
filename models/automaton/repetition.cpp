#include "models/automaton/repetition.hpp"

namespace ergon {
namespace {

/// Powers are cut off at two to this, and at its inverse. No number in a model is as long.
constexpr std::int64_t extreme_exponent = 1 << 19;

/// Bounds on a number. There is no upper one for a power that was cut off.
struct Bracket {
  Rational low;
  std::optional<Rational> high;
};

/// For a positive `base` other than 1.
Bracket power(const Rational& base, Rational exponent, const Budget& budget) {
  constexpr std::size_t longest_exact = 4096;
  constexpr std::size_t spare_bits = 128;
  // Each squaring doubles the relative error, and the result is used as its difference from 1.
  const std::size_t bits = spare_bits + exponent.bits() + floor(1 / abs(base - 1)).bits();
  const auto rounded = [&](const Rational& x, int direction) {
    return x.bits() <= longest_exact ? x : direction * -1 * round_down(direction * -1 * x, x, bits);
  };
  const auto magnitude = [](const Rational& x) {
    return static_cast<std::int64_t>(x.numerator().bits()) - static_cast<std::int64_t>(x.denominator().bits());
  };
  Bracket result{1, 1};
  for (Bracket square{rounded(base, -1), rounded(base, 1)}; exponent > 0; exponent = floor(exponent / 2)) {
    budget.check();
    if (magnitude(square.low) > extreme_exponent) return {square.low, std::nullopt};
    if (magnitude(*square.high) < -extreme_exponent) return {0, square.high};
    if (!(exponent / 2).is_integer())
      result = {rounded(result.low * square.low, -1), rounded(*result.high * *square.high, 1)};
    if (exponent > 1) square = {rounded(square.low * square.low, -1), rounded(*square.high * *square.high, 1)};
  }
  return result;
}

/// The passes from one energy, as if its piece went on for ever.
struct Orbit {
  const Affine& curve;
  const Rational& start;
  const Budget& budget;

  Rational fixed_point() const { return curve.offset / (1 - curve.slope); }

  /// A lower bound that is negative may be far too high.
  Bracket after(const Rational& count) const {
    if (curve.slope == 1) return {start + count * curve.offset, start + count * curve.offset};
    const Rational fixed = fixed_point();
    const Rational distance = start - fixed;
    const auto [low, high] = power(curve.slope, count, budget);
    if (distance > 0) return {fixed + low * distance, high ? std::optional(fixed + *high * distance) : std::nullopt};
    return {high ? fixed + *high * distance : -1, fixed + low * distance};
  }

  /// How many of the next `most` passes surely begin between `from` and `end`, as the first does.
  Rational passes_inside(const Threshold& from, const Threshold& end, const Rational& most) const {
    const bool rises = curve(start) > start;
    if (rises && end.is_never()) return most;
    if (curve.slope < 1 && (rises ? fixed_point() <= end.bound() : fixed_point() >= from.bound())) return most;
    const auto stays = [&](const Rational& count) {
      const Bracket last = after(count - 1);
      return rises ? last.high && !end.contains(*last.high) : from.contains(last.low);
    };
    Rational low = 1;
    Rational high = most + 1;
    while (high - low > 1) {
      Rational middle = std::min(2 * low, floor((low + high) / 2));
      (stays(middle) ? low : high) = std::move(middle);
    }
    return low;
  }
};

}  // namespace

bool Repetition::is_needed(const Automaton& model, std::span<const Step> body, std::size_t variable) {
  const auto update = [&](const Step& step) { return model.update(step.action().edge, variable); };
  return std::ranges::none_of(
             body, [&](const Step& step) { return step.is_repeat() || model.is_polynomial(update(step)); }) &&
         std::ranges::any_of(body, [&](const Step& step) { return model.is_flat(update(step)); });
}

Repetition::Repetition(const Automaton& model, std::span<const Step> body, std::size_t variable,
                       const std::optional<Rational>& capacity, const Budget& budget)
    : budget_(budget) {
  const auto function_of = [&](const Step& step) {
    const MonotoneFunction f(model.function_of(model.update(step.action().edge, variable)).affine());
    return capacity ? compose(MonotoneFunction::capped(*capacity), f) : f;
  };
  pass_ = compose_path(body, function_of, budget);
}

Level Repetition::operator()(Rational energy, Rational count, bool& exact) const {
  while (count > 0) {
    budget_.check();
    Level next = pass_(energy);
    if (!next.is_finite() || next.value() == energy) return next;
    const auto& pieces = pass_.pieces();
    const auto piece =
        std::ranges::partition_point(pieces, [&](const auto& each) { return each.from.contains(energy); }) - 1;
    const Orbit orbit{piece->curve, energy, budget_};
    const Threshold& end = pass_.end_of(static_cast<std::size_t>(piece - pieces.begin()));
    const Rational passes = piece->curve.is_constant() ? 1 : orbit.passes_inside(piece->from, end, count);
    count -= passes;
    if (passes == 1) {
      energy = next.value();
      continue;
    }
    const Bracket after = orbit.after(passes);
    exact = exact && after.low == after.high;
    energy = std::max(after.low, next.value() > energy ? next.value() : 0);
  }
  return Level(std::move(energy));
}

}  // namespace ergon
