#pragma once

#include <functional>
#include <optional>

#include "core/budget.hpp"
#include "models/function/level.hpp"

namespace ergon {

/// Follows the passes of a cycle whose function is an energy function, without taking them one by one.
///
/// The gain of a pass never falls as energy grows, so j passes from x end at x + j * gain(x) or higher. Stretches of
/// constant gain are crossed exactly in one stride. Where the gain varies, the first thousands of passes are exact,
/// and later ones go in growing strides that give a lower bound: the exact value of a slope like 1 + 10^-12 after
/// 10^12 passes could not be written down. Strides depend on the start alone, so a count found by `run_until` is
/// confirmed by `run`.
class Pumping {
 public:
  /// `pass` gives the energy after one pass.
  Pumping(std::function<Level(const Rational&)> pass, Rational start, const Budget& budget)
      : pass_(std::move(pass)), energy_(std::move(start)), budget_(budget) {}

  /// Takes `count` passes. Fails if one of them is disabled, or after thousands that lose uneven amounts.
  bool run(const Rational& count);
  /// Takes passes until the energy is in `goal`. Fails if it never gets there.
  bool run_until(const Threshold& goal);

  /// Unbounded once a pass has been.
  Level level() const { return unbounded_ ? Level::unbounded() : Level(energy_); }
  const Rational& passes() const { return passes_; }
  /// Whether `energy` is the exact value and not just a lower bound.
  bool is_exact() const { return exact_; }

 private:
  std::optional<Rational> next_gain();
  void stride(const Rational& gain, const Rational& most);
  Rational passes_with_gain(const Rational& gain, const Rational& most) const;

  std::function<Level(const Rational&)> pass_;
  Rational energy_;
  const Budget& budget_;
  Rational passes_;
  Rational uneven_passes_;  ///< Passes that were not part of a stretch of constant gain.
  bool exact_ = true;
  bool unbounded_ = false;
};

}  // namespace ergon
