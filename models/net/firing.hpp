#pragma once

#include <functional>
#include <optional>
#include <span>

#include "models/automaton/replay.hpp"
#include "models/net/net.hpp"

namespace ergon {

/// What a sequence of transitions does to the places that no transfer touches.
struct Summary {
  Marking hurdle;  ///< The least marking from which it can be fired.
  Marking effect;

  /// The summary of `count` repetitions, for a positive count.
  Summary repeated(const Rational& count) const;
  /// The least marking from which it leads to `goal` or above.
  Marking before(const Marking& goal) const { return join(hurdle, excess(goal, effect)); }
};

/// Takes no longer for a repeat of 10^18 than for one of 2.
Summary summarize(const Net& net, std::span<const NetStep> steps);

/// The marking after a transition, with a count for every place, or nothing if it is disabled.
std::optional<Energy> fire(const Transition& transition, const std::vector<Move>& moves, Energy marking);

/// Checks that `witness` leads from an initial marking to a target. `observe` is told of each step and the marking
/// after it. Throws InvalidWitness.
void replay(const Net& net, const FiringSequence& witness, const Budget& budget = Budget::unlimited(),
            const std::function<void(const NetStep&, const Energy&)>& observe = {});

}  // namespace ergon
