#pragma once

#include <algorithm>
#include <optional>
#include <variant>
#include <vector>

#include "models/automaton/automaton.hpp"
#include "models/result/steps.hpp"

namespace ergon {

// What shows an answer to a person, for each kind of model.

/// An edge of an automaton.
struct Take {
  EdgeId edge = 0;
  std::optional<Rational> to{};  ///< The amount chosen on an `inf` or a `below` piece.
};
using Step = StepOf<Take>;

/// A run of an automaton. An infinite one has a `cycle`, which visits an accepting state and ends where it began, with
/// no less energy, unless there is a `floor`.
struct Witness {
  Energy energy;
  std::vector<Step> prefix;
  std::vector<Step> cycle;
  /// For one variable: the cycle begins within this, and every pass that begins within it ends within it.
  std::optional<Threshold> floor{};
};

/// In `state`, with exactly the energy `at`, or else with at least `when`, take `step`. With neither it always applies.
struct Rule {
  StateId state = 0;
  Take step;
  std::vector<Threshold> when{};
  Energy at{};

  bool applies(StateId current, const Energy& energy) const {
    return current == state && (at.empty() || at == energy) &&
           (when.empty() ||
            std::ranges::equal(when, energy, [](const Threshold& u, const Rational& x) { return u.contains(x); }));
  }
};

/// What the players of a game should do: each follows the first of its rules that applies.
struct Strategies {
  Energy energy;  ///< With which A wins. Empty if she does not.
  std::vector<Rule> of_a;
  std::vector<Rule> of_b;
};

/// In a thread transition system, `count` of the threads in one place choose to move to another.
struct Move {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  Rational count;
};

/// A transition of a net.
struct Fire {
  std::uint32_t transition = 0;
  std::vector<Move> moves{};  ///< Threads with a choice that are not listed take their first destination.
};
using NetStep = StepOf<Fire>;

/// A run of a net.
struct FiringSequence {
  std::vector<Rational> marking;  ///< The tokens in each place at the start.
  std::vector<NetStep> steps;
};

/// Time passes in a timed network.
struct Wait {
  Rational delay;
};

/// Some processes of a timed network take an edge each, together.
struct Synchronise {
  std::vector<EdgeId> edges;
};
using TimedAction = std::variant<Wait, Synchronise>;
using TimedStep = StepOf<TimedAction>;

/// A run of a timed network, with a `cycle` if it is infinite.
struct Schedule {
  Rational energy;
  std::vector<TimedStep> prefix;
  std::vector<TimedStep> cycle;
  std::optional<Rational> capacity{};
  /// If the cycle may lose: it begins with at least this, and a pass from this ends with no less.
  std::optional<Rational> floor{};
};

}  // namespace ergon
