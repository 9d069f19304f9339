#pragma once

#include <functional>
#include <stdexcept>

#include "core/budget.hpp"
#include "core/error.hpp"
#include "models/automaton/question.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// A witness that is no run of the model, or does not show what was asked. The message names the first failing step.
class InvalidWitness : public Error {
 public:
  using Error::Error;
};

/// Where a run stands.
struct Position {
  StateId state = 0;
  Energy energy;
  bool exact = true;  ///< If not, `energy` is a lower bound.
};

/// Told of each step of the prefix and then of the cycle, with the position after it.
using ReplayObserver = std::function<void(const Step&, const Position&)>;

/// The value of one variable after some steps, or a lower bound on it. It is unbounded after an `inf` piece for which
/// the step makes no choice.
Level energy_after(const Automaton& model, std::span<const Step> steps, std::size_t variable, const Rational& start,
                   const Budget& budget, const std::optional<Rational>& capacity = std::nullopt);

/// Checks that `witness` shows a yes to `question`, without unrolling its repeats. Throws InvalidWitness.
void replay(const Automaton& model, const Question& question, const Witness& witness,
            const Budget& budget = Budget::unlimited(), const ReplayObserver& observe = {});

}  // namespace ergon
