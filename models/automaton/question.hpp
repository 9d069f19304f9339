#pragma once

#include <algorithm>
#include <optional>

#include "models/automaton/automaton.hpp"

namespace ergon {

enum class Objective {
  reach,
  buchi,
  game,     ///< Player A forces the play into an accepting state. An edge of B that would fail is disabled.
  survive,  ///< Player A keeps the play going for ever. An edge of B that would fail wins for B.
  recur     ///< The same, and she visits accepting states for ever: a Büchi game.
};

/// In the order of the enumeration.
inline std::vector<std::string_view> objective_names() { return {"reach", "buchi", "game", "survive", "buchi-game"}; }
inline std::string to_string(Objective objective) {
  return std::string(objective_names()[static_cast<std::size_t>(objective)]);
}

/// For each edge, a bit for each acceptance set that it is in.
struct Marks {
  static constexpr unsigned max_sets = 64;

  unsigned sets = 0;
  std::vector<std::uint64_t> of_edges;

  static std::uint64_t all_of(unsigned sets) { return sets == max_sets ? UINT64_MAX : (std::uint64_t{1} << sets) - 1; }
};

/// An amount for some of the variables.
using PartialEnergy = std::vector<std::optional<Rational>>;

/// What is asked of an automaton.
struct Question {
  Objective objective = Objective::reach;
  StateId from = 0;
  StateSet accepting;
  std::optional<Energy> energy;  ///< Without it, the least energy is asked for.
  /// Several variables and no `energy`: those that have a value here start with it, and the frontier is over the
  /// others. Empty if none has.
  PartialEnergy fixed;
  /// One variable only: energy above this is lost, that of the start too.
  std::optional<Rational> capacity;
  /// The same for each of several variables. Empty if none has a bound.
  PartialEnergy capacities;
  /// The energy may not fall below this. A reduction takes it out, and no solver looks at it.
  std::optional<Rational> reserve;
  /// A least value that can only be enclosed is refined until high - low <= precision * high.
  Rational precision{1, 1000};
  /// Generalized Büchi acceptance, if there are any sets: an accepting run takes edges of each set infinitely often.
  Marks marks;
  bool all_states = false;
  bool witness = false;
  std::optional<std::uint64_t> steps;  ///< Bounds the length of the runs in a search that may not end.

  /// Plain Büchi acceptance is one set: the edges into accepting states.
  std::uint64_t all_marks() const { return Marks::all_of(std::max(1U, marks.sets)); }
  std::uint64_t marks_of(EdgeId edge, StateId target) const {
    return marks.sets > 0 ? marks.of_edges[edge] : static_cast<std::uint64_t>(accepting[target]);
  }
  Rational capped(const Rational& x) const { return capacity ? std::min(x, *capacity) : x; }

  const std::optional<Rational>& capacity_of(std::size_t variable) const {
    return capacities.empty() ? capacity : capacities[variable];
  }
  Energy capped(Energy amounts) const {
    for (std::size_t i = 0; i < amounts.size(); ++i) {
      if (capacity_of(i) && *capacity_of(i) < amounts[i]) amounts[i] = *capacity_of(i);
    }
    return amounts;
  }
  /// The most that a variable can start with, by its given or fixed value and its capacity.
  std::optional<Rational> most_at_start(std::size_t variable) const {
    const std::optional<Rational> given =
        energy ? std::optional((*energy)[variable]) : (fixed.empty() ? std::nullopt : fixed[variable]);
    return given && capacity_of(variable) ? std::min(given, capacity_of(variable))
                                          : (given ? given : capacity_of(variable));
  }
  /// A point with the fixed values in place of its own.
  Energy with_fixed(Energy point) const {
    for (std::size_t i = 0; i < fixed.size(); ++i) point[i] = fixed[i].value_or(point[i]);
    return point;
  }
  /// The same question about one variable alone.
  Question about_variable(std::size_t variable) const {
    Question alone = *this;
    alone.fixed.clear();
    alone.capacities.clear();
    alone.capacity = capacity_of(variable);
    if (energy) alone.energy = Energy{(*energy)[variable]};
    if (!fixed.empty() && fixed[variable]) alone.energy = Energy{*fixed[variable]};
    return alone;
  }

  bool is_game() const { return objective != Objective::reach && objective != Objective::buchi; }

  /// The same for a single player who makes all moves.
  Question about_runs() const {
    Question alone = *this;
    if (objective == Objective::game) alone.objective = Objective::reach;
    if (objective == Objective::recur) alone.objective = Objective::buchi;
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
