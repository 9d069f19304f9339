#include "formats/answer/readable.hpp"

namespace ergon {

Readable::Readable(const Rational& x) {
  constexpr std::size_t most_exact_places = 9;
  constexpr std::int64_t least_leading = 100'000;  // Six significant digits.
  constexpr std::size_t least_places = 3;
  const bool may_be_exact = x.denominator().bits() <= 64;
  Rational scale = 1;
  std::size_t places = 0;
  for (; may_be_exact && places <= most_exact_places && !(x * scale).is_integer(); ++places) scale *= 10;
  is_exact = may_be_exact && places <= most_exact_places;
  if (!is_exact) {
    // A power of ten is a little more than three bits, so this many zeros surely follow the point.
    const std::size_t zeros =
        (x.denominator().bits() - std::min(x.denominator().bits(), x.numerator().bits())) * 3 / 10;
    places = std::max(least_places, zeros);
    for (scale = Rational::parse("1" + std::string(places, '0')).value(); x * scale < least_leading; ++places)
      scale *= 10;
  }
  decimal = to_decimal(ceil(x * scale) / scale, places);
}

bool is_long_fraction(const Rational& x) {
  constexpr std::int64_t largest_short = 999;
  return !x.is_integer() && (x.denominator() > largest_short || x.numerator() > largest_short);
}

std::string for_people(const Rational& least) {
  if (least.is_integer()) return to_string(least);
  const Readable readable(least);
  if (readable.is_exact) return readable.decimal;
  return is_long_fraction(least) ? readable.decimal + " (rounded up)" : to_string(least);
}

}  // namespace ergon
