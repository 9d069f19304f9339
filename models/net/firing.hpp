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

/// Is told of each step and the marking after it.
using StepObserver = std::function<void(const NetStep&, const Energy&)>;

/// The marking at the end of a run. Throws InvalidWitness unless it starts in an initial marking and can be fired.
Energy follow(const Net& net, const FiringSequence& run, const Budget& budget, const StepObserver& observe = {});

/// The same, and it has to end at a target.
void replay(const Net& net, const FiringSequence& witness, const Budget& budget = Budget::unlimited(),
            const StepObserver& observe = {});

/// For a run that can be fired: the places that get as many tokens as one likes, all at once, if the open places start
/// with more and some repeats go on longer.
std::vector<bool> pumped_places(const Net& net, const FiringSequence& run, const Budget& budget);

}  // namespace ergon
