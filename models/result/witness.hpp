#pragma once

#include <algorithm>
#include <iterator>
#include <optional>
#include <vector>

#include "models/automaton/automaton.hpp"

namespace ergon {

/// In a thread transition system, `count` of the threads in one place choose to move to another.
struct Move {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  Rational count;
};

/// One edge or transition, or several steps repeated.
struct Step {
  EdgeId edge = 0;
  std::optional<Rational> to;  ///< The amount chosen on an `inf` piece.
  Rational count;              ///< How often `body` is taken.
  std::vector<Step> body;      ///< Empty for an edge.
  std::vector<Move> moves;     ///< Threads with a choice that are not listed take their first destination.

  std::optional<Rational> delay{};  ///< In a timed model, this step lets time pass and takes no edge.
  std::vector<EdgeId> partners{};   ///< In a timed model, the edges of other processes that synchronise with `edge`.

  static Step take(EdgeId edge, std::optional<Rational> to = std::nullopt) { return {edge, std::move(to), 0, {}, {}}; }
  static Step wait(Rational delay) { return {0, {}, 0, {}, {}, std::move(delay)}; }
  static Step repeat(Rational count, std::vector<Step> body) { return {0, {}, std::move(count), std::move(body), {}}; }

  bool is_repeat() const { return !body.empty(); }
};

/// Appends `body` as often as `count` says, in the shortest form.
inline void append_repeat(std::vector<Step>& steps, const Rational& count, std::vector<Step> body) {
  if (count == 1) {
    std::ranges::move(body, std::back_inserter(steps));
  } else if (count > 1 && body.size() == 1 && body.front().is_repeat()) {
    steps.push_back(Step::repeat(count * body.front().count, std::move(body.front().body)));
  } else if (count > 1 && !body.empty()) {
    steps.push_back(Step::repeat(count, std::move(body)));
  }
}

/// Calls `visit` on every step that is an edge, however deep in repeats.
template <class Steps, class Visit>
void for_each_edge(Steps& steps, const Visit& visit) {
  for (auto& step : steps) {
    if (step.is_repeat()) {
      for_each_edge(step.body, visit);
    } else {
      visit(step);
    }
  }
}

/// A run that shows a yes. An infinite one has a `cycle`, which visits an accepting state and ends where it began,
/// with no less energy.
struct Witness {
  Energy energy;
  std::vector<Step> prefix;
  std::vector<Step> cycle;
};

/// In `state`, with exactly the energy `at`, or else with at least `when`, take `step`. With neither it always applies.
struct Rule {
  StateId state = 0;
  Step step;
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

}  // namespace ergon
