#include "models/timed/profile.hpp"

#include <algorithm>

namespace ergon {

Profile::Profile(std::vector<Rational> starts, std::vector<Rational> rates, Rational period)
    : starts_(std::move(starts)), rates_(std::move(rates)), period_(std::move(period)) {
  if (starts_.empty() || starts_.size() != rates_.size() || starts_.front() != 0 || starts_.back() >= period_ ||
      std::ranges::adjacent_find(starts_, std::greater_equal{}) != starts_.end())
    throw std::invalid_argument("the rows of a profile ascend from 0 to before its period");
}

Profile Profile::sum(const Profile& a, const Profile& b, const Budget& budget) {
  constexpr std::int64_t most_rows = 50'000'000;
  const Rational period = a.period_ * (a.period_ / b.period_).denominator();
  if (period / a.period_ * a.rates_.size() + period / b.period_ * b.rates_.size() > most_rows)
    throw LimitReached("the profiles repeat together only after more than " + std::to_string(most_rows) + " rows");
  std::vector<Rational> starts;
  std::vector<Rational> rates;
  Rational now;
  a.for_each_part(0, period, [&](const Rational& first, const Rational& length) {
    budget.check();
    b.for_each_part(Rational(now), length, [&](const Rational& second, const Rational& part) {
      starts.push_back(now);
      rates.push_back(first + second);
      now += part;
    });
  });
  return {std::move(starts), std::move(rates), period};
}

Profile Profile::delayed(const Rational& delay) const {
  std::vector<Rational> starts;
  std::vector<Rational> rates;
  Rational now;
  for_each_part(-delay, period_, [&](const Rational& rate, const Rational& length) {
    starts.push_back(now);
    rates.push_back(rate);
    now += length;
  });
  return {std::move(starts), std::move(rates), period_};
}

Rational Profile::resolution() const {
  Rational unit = period_;
  for (const Rational& start : starts_) unit = common_measure(unit, start);
  return unit;
}

void Profile::for_each_part(const Rational& from, const Rational& duration,
                            const std::function<void(const Rational&, const Rational&)>& visit) const {
  Rational now = from - floor(from / period_) * period_;
  auto row = static_cast<std::size_t>(std::ranges::upper_bound(starts_, now) - starts_.begin()) - 1;
  for (Rational left = duration; left.sign() > 0;) {
    const std::size_t next = row + 1 < starts_.size() ? row + 1 : 0;
    const Rational length = std::min(left, (next == 0 ? period_ : starts_[next]) - now);
    visit(rates_[row], length);
    left -= length;
    now = starts_[next];
    row = next;
  }
}

}  // namespace ergon
