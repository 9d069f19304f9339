#include "models/timed/growth.hpp"

#include "models/function/definition.hpp"

namespace ergon {

Rational Growth::factor(const Rational& exponent, Side side) {
  constexpr std::int64_t largest = 10'000;
  if (exponent == 0) return 1;
  if (exponent > largest)
    throw LimitReached("'growth:' multiplies the energy by more than e^" + std::to_string(largest) + " in one delay");
  const auto [entry, fresh] = known_.try_emplace(exponent);
  if (fresh) {
    const Enclosure tight = exponential_less_one(std::max<Rational>(exponent, -largest), bits_ + 8);
    // A little slack keeps the bounds of few bits outside those of many.
    const Rational size = abs(tight.low);
    const auto bits = static_cast<std::size_t>(bits_);
    const Rational slack = size * Rational::power_of_two(-bits_);
    entry->second = {std::max<Rational>(0, 1 + round_down(tight.low - slack, size, bits)),
                     1 - round_down(-tight.high - slack, size, bits)};
  }
  return side == Side::below ? entry->second.low : entry->second.high;
}

Rational Growth::after(const Rational& x, const Rational& rate, const Rational& growth, const Rational& delay,
                       Side side) {
  if (growth == 0) return x + rate * delay;
  const Rational balance = -rate / growth;
  const bool widens = (x >= balance) == (side == Side::above);
  return balance + (x - balance) * factor(growth * delay, widens ? Side::above : Side::below);
}

Piecewise<Affine> Growth::function(const Rational& rate, const Rational& growth, const Rational& delay, Side side) {
  const Rational balance = growth == 0 ? 0 : -rate / growth;
  const auto line = [&](Side of_factor) {
    const Rational slope = factor(growth * delay, of_factor);
    return growth == 0 ? Affine::shift(rate * delay) : Affine{slope, balance * (1 - slope)};
  };
  const Affine upper = line(side);
  if (upper.is_constant() && upper.offset < 0) return {};
  const Threshold from = Threshold::at_least(std::max<Rational>(0, balance));
  return define<Affine>({Clause(std::optional(upper), from),
                         Clause(std::optional(line(side == Side::below ? Side::above : Side::below)))});
}

}  // namespace ergon
