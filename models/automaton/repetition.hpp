#pragma once

#include "models/function/monotone_function.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// Follows the passes of a cycle with any piecewise affine functions, without taking them one by one.
///
/// The passes are composed into one function. The energy moves in one direction, so it visits each piece once, and on a
/// piece `a x + b` with the fixed point p, n passes lead from x to p + aⁿ (x - p). The power is enclosed by repeated
/// squaring, so the result is exact while numbers are short, and a lower bound after that.
class Repetition {
 public:
  /// Whether `body`, which has no repeats itself, is of this kind and not one that Pumping can follow.
  static bool is_needed(const Automaton& model, std::span<const Step> body, std::size_t variable);

  Repetition(const Automaton& model, std::span<const Step> body, std::size_t variable,
             const std::optional<Rational>& capacity, const Budget& budget);

  /// The level after `count` passes, or after the first that fails or leaves a choice. Clears `exact` if it rounds.
  Level operator()(Rational energy, Rational count, bool& exact) const;

 private:
  MonotoneFunction pass_;
  const Budget& budget_;
};

}  // namespace ergon
