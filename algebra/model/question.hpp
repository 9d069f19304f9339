#pragma once

#include <optional>

#include "ergon/algebra/model/automaton.hpp"

namespace ergon {

enum class Objective { reach, buchi };

/// What is asked of an automaton.
struct Question {
  Objective objective = Objective::reach;
  StateId from = 0;
  StateSet accepting;
  std::optional<Energy> energy;  ///< Without it, the least energy is asked for.
  bool all_states = false;
  bool witness = false;
  std::optional<std::uint64_t> steps;  ///< Bounds the length of the runs in a search that may not end.

  /// The question that the model itself states.
  static Question of(const Automaton& model, Objective objective) {
    Question question;
    question.objective = objective;
    question.from = model.initial();
    question.accepting = model.accepting();
    question.energy = model.initial_energy();
    return question;
  }
};

}  // namespace ergon
