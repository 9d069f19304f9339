#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/budget.hpp"
#include "core/number/rational.hpp"

namespace ergon {

/// A rate of energy over time, as a table that repeats.
class Profile {
 public:
  /// Each rate holds from its start to the next one, and the last until `period`. The starts ascend from 0.
  Profile(std::vector<Rational> starts, std::vector<Rational> rates, Rational period);

  /// Both together. Throws LimitReached if they repeat together only after too many rows.
  static Profile sum(const Profile& a, const Profile& b, const Budget& budget);
  /// The same table, begun `delay` later. Its end fills the time before.
  Profile delayed(const Rational& delay) const;

  const Rational& period() const { return period_; }
  std::span<const Rational> starts() const { return starts_; }
  std::span<const Rational> rates() const { return rates_; }
  /// The greatest time of which all starts and the period are multiples.
  Rational resolution() const;

  /// Calls `visit(rate, duration)` for each row, or part of one, in a stretch of time.
  void for_each_part(const Rational& from, const Rational& duration,
                     const std::function<void(const Rational&, const Rational&)>& visit) const;

 private:
  std::vector<Rational> starts_;
  std::vector<Rational> rates_;
  Rational period_;
};

}  // namespace ergon
