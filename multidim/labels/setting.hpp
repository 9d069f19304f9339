#pragma once

#include <vector>

#include "core/adjacency.hpp"
#include "core/budget.hpp"
#include "models/automaton/classify.hpp"

namespace ergon::labels {

/// An edge, with the state at its other end.
struct Arc {
  StateId state;
  EdgeId edge;
};

/// What all searches for one question share.
struct Setting {
  /// Throws Unsupported if every variable may rise.
  Setting(const Automaton& about, const Question& asked, const Budget& limits);

  bool is_given(std::size_t variable) const {
    return question.energy || (!question.fixed.empty() && question.fixed[variable]);
  }

  /// Whether the needs lie on a grid, so that Dickson's lemma applies.
  bool always_ends() const { return model_class.additive || model_class.is_discrete(); }

  const Automaton& model;
  const Question& question;
  const Budget& budget;
  ModelClass model_class;
  /// The variable at each position of a label. The first never rises.
  std::vector<std::size_t> variables;
  Adjacency<Arc> outgoing;
  Adjacency<Arc> incoming;
};

/// The number of edges that surely lower a variable. Nothing if some edge may raise it.
std::optional<EdgeId> falling_edges(const Automaton& model, std::size_t variable);

}  // namespace ergon::labels
