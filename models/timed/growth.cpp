#include "models/timed/growth.hpp"

#include "models/function/definition.hpp"
#include "models/timed/swing.hpp"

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

const Enclosure& Growth::weight(const Rational& growth, const Rational& start, const Rational& length, Weights& known) {
  const auto [entry, fresh] = known.try_emplace({start, length});
  if (!fresh) return entry->second;
  const auto bound = [&](Side side, Side other) {
    return factor(-growth * start, side) * (1 - factor(-growth * length, growth > 0 ? other : side)) / growth;
  };
  // With few bits, sums of them stay in machine words.
  const auto bits = static_cast<std::size_t>(bits_);
  return entry->second = {round_down(bound(Side::below, Side::above), length, bits),
                          -round_down(-bound(Side::above, Side::below), length, bits)};
}

/// In a block, the energy as it would have grown by one of its ends only changes by adding, and so makes a swing. That
/// amount is at least the real one for a bound from below, and at most that for one from above, so the capacity cuts it
/// off too early or too late as the side demands.
void Growth::for_each_delay(const Profile& profile, const Rational& from, const Rational& duration,
                            const Rational& rate, const Rational& growth, Side side,
                            const std::function<void(const Rational&, const Rational&, const Rational&)>& visit) {
  constexpr std::size_t least_block = 6;  // A swing and its growth take up to five delays.
  const Rational longest = Rational::power_of_two(-bits_ / 2) / abs(growth);
  const bool grows_first = (growth > 0) == (side == Side::below);
  Weights& weights = weights_[growth];
  std::vector<std::pair<Rational, Rational>> rows;
  Rational length;
  const auto end_block = [&] {
    if (rows.size() < least_block) {
      for (const auto& [own, part] : rows) visit(own, growth, part);
      return;
    }
    Swing swing;
    Rational start = grows_first ? -length : 0;
    for (const auto& [own, part] : rows) {
      const Enclosure& both = weight(growth, start, part, weights);
      swing.add(own * ((own > 0) == (side == Side::below) ? both.low : both.high));
      start += part;
    }
    if (grows_first) visit(0, growth, length);
    for (const Rational& amount : swing.as_steps()) visit(amount, 0, 1);
    if (!grows_first) visit(0, growth, length);
  };
  profile.for_each_part(from, duration, [&](const Rational& own, const Rational& part) {
    if (length + part > longest) {
      end_block();
      rows.clear();
      length = 0;
    }
    rows.emplace_back(own + rate, part);
    length += part;
  });
  end_block();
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
