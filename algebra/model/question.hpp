#pragma once

#include <optional>

#include "ergon/algebra/model/automaton.hpp"

namespace ergon {

enum class Objective {
  reach,
  buchi,
  game,    ///< Player A forces the play into an accepting state. An edge of B that would fail is disabled.
  survive  ///< Player A keeps the play going for ever. An edge of B that would fail wins for B.
};

/// What is asked of an automaton.
struct Question {
  Objective objective = Objective::reach;
  StateId from = 0;
  StateSet accepting;
  std::optional<Energy> energy;  ///< Without it, the least energy is asked for.
  bool all_states = false;
  bool witness = false;
  std::optional<std::uint64_t> steps;  ///< Bounds the length of the runs in a search that may not end.

  bool is_game() const { return objective == Objective::game || objective == Objective::survive; }

  /// The same for a single player who makes all moves.
  Question about_runs() const {
    Question alone = *this;
    if (objective == Objective::game) alone.objective = Objective::reach;
    if (objective == Objective::survive) {
      alone.objective = Objective::buchi;
      alone.accepting.assign(accepting.size(), true);
    }
    return alone;
  }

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
