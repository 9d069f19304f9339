#pragma once

#include <optional>
#include <vector>

#include "models/automaton/question.hpp"
#include "models/automaton/transform.hpp"
#include "models/result/answer.hpp"

namespace ergon {

/// A threshold for each state of a one-dimensional game, and one step of play on them.
class Needs {
 public:
  Needs(const Automaton& model, const Threshold& everywhere)
      : model_(model), edges_(edges_by_state(model)), needs_(model.state_count(), everywhere) {}

  const Adjacency<EdgeId>& edges() const { return edges_; }
  Threshold& operator[](StateId state) { return needs_[state]; }
  const Threshold& operator[](StateId state) const { return needs_[state]; }
  void assign(std::vector<Threshold> needs) { needs_ = std::move(needs); }

  /// What the source of an edge needs in order to take it.
  Threshold through(EdgeId edge) const {
    return model_.preimage(model_.update(edge), needs_[model_.edge(edge).target]);
  }

  /// The owner's best edge, if the state has any.
  std::optional<EdgeId> best_edge(StateId state) const {
    if (edges_[state].empty()) return std::nullopt;
    const auto need = [&](EdgeId edge) { return through(edge); };
    return model_.adversary()[state] ? std::ranges::max(edges_[state], {}, need)
                                     : std::ranges::min(edges_[state], {}, need);
  }

  /// The step along an edge. On an `inf` piece it asks for what the target needs.
  Take step(EdgeId edge) const {
    const bool chooses = model_.has_inf_piece(model_.update(edge));
    return {edge, chooses ? std::optional(member(needs_[model_.edge(edge).target])) : std::nullopt};
  }

  /// The answer if these are the least credits of a survival game, with A's strategy.
  Answer survival_answer(const Question& question) const;

 private:
  const Automaton& model_;
  Adjacency<EdgeId> edges_;
  std::vector<Threshold> needs_;
};

}  // namespace ergon
