#pragma once

#include <map>
#include <unordered_map>

#include "models/timed/profile.hpp"

namespace ergon {

/// What a stretch of time does to an energy that has no bounds, measured from its value at the start.
struct Swing {
  Rational total{};
  Rational lowest{};
  Rational highest{};
  Rational drop{};  ///< The greatest fall from some moment to a later one.

  /// Goes on with a steady change by `amount`.
  void add(const Rational& amount);
  void add(const Swing& later);
  /// Up to four amounts, none of them 0, that do the same to a battery of any capacity when added in turn.
  std::vector<Rational> as_steps() const;
};

/// The swings of a profile. It remembers those of blocks of rows, so the cost hardly grows with the length of a
/// stretch.
class Swings {
 public:
  explicit Swings(const Profile& profile) : profile_(profile) {}

  /// With `rate` added throughout.
  Swing over(const Rational& from, const Rational& duration, const Rational& rate);

 private:
  using Blocks = std::unordered_map<std::size_t, Swing>;

  /// Within one period.
  void add_stretch(Swing& swing, const Rational& from, const Rational& to, const Rational& rate);
  void add_rows(Swing& swing, std::size_t first, std::size_t end, std::size_t largest, const Rational& rate,
                Blocks& known) const;

  const Profile& profile_;
  std::map<Rational, Blocks> by_rate_;
};

}  // namespace ergon
