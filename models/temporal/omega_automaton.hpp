#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "models/automaton/question.hpp"
#include "models/temporal/formula.hpp"

namespace ergon {

/// The letters that have the propositions in `positive` and none in `negative`.
struct Cube {
  Letter positive = 0;
  Letter negative = 0;

  bool contains(Letter letter) const { return (letter & positive) == positive && (letter & negative) == 0; }
  friend auto operator<=>(const Cube&, const Cube&) = default;
};

/// A generalized Büchi automaton with acceptance on edges, as a property or, with its weights, as a model.
struct OmegaAutomaton {
  Automaton graph;  ///< With one initial state.
  Marks marks;      ///< At least one set.
  std::vector<std::string> propositions;
  std::vector<std::vector<Cube>> labels;  ///< For each edge.
  /// The edges from this one on lead from an added initial state to those of the file, and read no letter.
  EdgeId first_silent_edge = 0;
};

}  // namespace ergon
