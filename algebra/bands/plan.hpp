#pragma once

#include "models/automaton/question.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// A run whose amounts and counts are still open.
struct Plan {
  /// An edge, and what has to be left after it. That is given only where the run has an amount to choose.
  struct Hop {
    EdgeId edge = 0;
    Threshold goal{};
  };

  /// Hops that are taken once or, if there is an `until`, as often as it takes to get there.
  struct Leg {
    std::vector<Hop> hops;
    std::optional<Threshold> until{};
  };

  std::vector<Leg> prefix;
  std::vector<Leg> cycle;
  Threshold knot;  ///< The cycle leads from every energy in this back into it.
};

/// An amount within `goal` that every piece of `f` with a choice allows, if it allows any.
Rational amount_for(const Function& f, const Threshold& goal);

/// The witness that follows a plan from an energy that suffices for it.
Witness carry_out(const Automaton& model, const Question& question, const Plan& plan, const Rational& energy,
                  const Budget& budget);

}  // namespace ergon
