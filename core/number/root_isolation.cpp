#include "core/number/root_isolation.hpp"

#include <algorithm>
#include <utility>

namespace ergon {
namespace {

using Coefficients = std::vector<Rational>;

/// q(t + 1).
Coefficients shifted(Coefficients q) {
  for (std::size_t done = 0; done + 1 < q.size(); ++done) {
    for (std::size_t power = q.size() - 1; power > done; --power) q[power - 1] += q[power];
  }
  return q;
}

/// q(t / 2), times a power of two that keeps it whole.
Coefficients stretched(Coefficients q) {
  for (std::int64_t i = 0; i < std::ssize(q); ++i) q.rbegin()[i] *= Rational::power_of_two(i);
  return q;
}

/// At least the number of roots between 0 and 1, and exactly that if it is below 2.
std::size_t sign_changes(const Coefficients& q) {
  std::size_t changes = 0;
  int last = 0;
  for (const Rational& coefficient : shifted({q.rbegin(), q.rend()})) {
    if (coefficient.sign() * last < 0) ++changes;
    if (coefficient.sign() != 0) last = coefficient.sign();
  }
  return changes;
}

/// Above the modulus of every root, after Fujiwara.
Rational root_bound(const Polynomial& p) {
  const auto bits = [&](std::size_t power) { return static_cast<std::int64_t>(p.coefficient(power).bits()); };
  std::int64_t exponent = 0;
  for (std::size_t power = 0; power < p.degree(); ++power) {
    const auto distance = static_cast<std::int64_t>(p.degree() - power);
    exponent = std::max(exponent, (bits(power) - bits(p.degree()) + distance) / distance);
  }
  return Rational::power_of_two(exponent + 1);
}

}  // namespace

std::vector<Enclosure> isolate_roots(const Polynomial& p) {
  struct Interval {
    Rational low;
    Rational width;
    Coefficients q;  ///< A multiple of p(low + width * t).
  };

  const Rational bound = root_bound(p);
  std::vector<Interval> open{{-bound, 2 * bound, compose(p, Polynomial({-bound, 2 * bound})).coefficients()}};
  std::vector<Enclosure> roots;
  while (!open.empty()) {
    Interval next = std::move(open.back());
    open.pop_back();
    const std::size_t changes = sign_changes(next.q);
    if (changes == 1) roots.push_back({next.low, next.low + next.width});
    if (changes <= 1) continue;
    const Rational half = next.width / 2;
    Coefficients left = stretched(std::move(next.q));
    open.push_back({next.low + half, half, shifted(left)});
    open.push_back({next.low, half, std::move(left)});
  }
  return roots;
}

Enclosure bracket(const Rational& low, const SideOf& side_of) {
  const auto reaches = [&](std::int64_t bits) { return side_of(low + Rational::power_of_two(bits)) == Side::above; };
  std::int64_t too_few = 0;
  std::int64_t enough = 1;
  while (!reaches(enough)) too_few = std::exchange(enough, 2 * enough);
  while (enough - too_few > 1) {
    const std::int64_t middle = (too_few + enough) / 2;
    (reaches(middle) ? enough : too_few) = middle;
  }
  return {low, low + Rational::power_of_two(enough)};
}

/// The secant guesses which of 2^`gain` parts holds the number. While it is right, the gain doubles.
Enclosure narrow(Enclosure interval, std::int64_t bits, const Polynomial& p, const SideOf& side_of) {
  const auto cut_at = [&](const Rational& x) {
    const Side side = interval.low < x && x < interval.high ? side_of(x) : Side::unknown;
    if (side != Side::unknown) (side == Side::below ? interval.low : interval.high) = x;
    return side != Side::unknown;
  };
  const Rational goal = Rational::power_of_two(-bits);
  for (std::int64_t gain = 2; interval.high - interval.low > goal;) {
    gain = std::min(gain, static_cast<std::int64_t>(ceil((interval.high - interval.low) / goal).bits()));
    const Rational parts = Rational::power_of_two(gain);
    const Rational step = (interval.high - interval.low) / parts;
    const Rational at_low = p(interval.low);
    if (const Rational fall = at_low - p(interval.high); fall != 0) {
      const Rational guess = interval.low + floor(at_low / fall * parts) * step;
      cut_at(guess);
      cut_at(guess + step);
    }
    if (interval.high - interval.low <= step) {
      gain *= 2;
      continue;
    }
    gain = std::max<std::int64_t>(2, gain / 2);
    const Rational quarter = (interval.high - interval.low) / 4;
    if (!cut_at(interval.low + 2 * quarter) && !cut_at(interval.low + quarter) && !cut_at(interval.high - quarter))
      break;
  }
  return interval;
}

}  // namespace ergon
