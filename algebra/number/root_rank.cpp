#include "ergon/algebra/number/root_rank.hpp"

#include <algorithm>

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

std::size_t root_rank(const Polynomial& p, const std::function<bool(const Rational&)>& is_below) {
  struct Interval {
    Rational low;
    Rational width;
    Coefficients q;  ///< A multiple of p(low + width * t).
  };

  const Rational bound = root_bound(p);
  std::vector<Interval> open{{-bound, 2 * bound, compose(p, Polynomial({-bound, 2 * bound})).coefficients()}};
  std::size_t rank = 0;
  while (!open.empty()) {
    Interval next = std::move(open.back());
    open.pop_back();
    const std::size_t changes = sign_changes(next.q);
    if (changes == 0 || is_below(next.low)) continue;
    if (changes == 1) {
      ++rank;
      continue;
    }
    const Rational half = next.width / 2;
    Coefficients left = stretched(std::move(next.q));
    open.push_back({next.low + half, half, shifted(left)});
    open.push_back({next.low, half, std::move(left)});
  }
  return rank;
}

}  // namespace ergon
