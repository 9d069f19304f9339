#pragma once

#include <map>

#include "models/timed/timed_semantics.hpp"

namespace ergon {

/// What the text of a network tells about the numbers that its clocks meet, whatever its variables are.
class ClockBounds {
 public:
  explicit ClockBounds(const TimedSemantics& semantics);

  /// The greatest time of which all of them are multiples, and the profile's period and the time step too.
  const Rational& unit() const { return unit_; }
  /// For each clock, the most that it can be compared with before it is next set. Nothing if it will not be read.
  std::vector<std::optional<Rational>> ceilings(const DiscreteState& state) const;
  bool is_in_difference(std::size_t clock) const { return in_difference_[clock]; }
  /// No clock of a difference is compared with more, or set to more, except by a loop.
  const Rational& widest() const { return widest_; }

 private:
  using Ceilings = std::map<std::size_t, Rational>;

  void read(const Guard& guard, Ceilings& ceilings);
  void read(const std::vector<Statement>& statements);
  Rational magnitude(const Expression& term) const;

  const TimedNetwork& network_;
  Rational unit_;
  Rational widest_;
  std::vector<Ceilings> by_location_;
  std::vector<bool> in_difference_;
};

/// The clocks that an expression may stand for.
std::vector<std::size_t> clocks_named(const Expression& clock);

}  // namespace ergon
