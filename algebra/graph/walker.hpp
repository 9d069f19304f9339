#pragma once

#include <span>
#include <vector>

#include "algebra/graph/forward_search.hpp"

namespace ergon {

/// Turns edges and gaining cycles of a one-dimensional model into steps, and keeps track of the energy. It fixes how
/// often a cycle is repeated and what each `inf` piece gives.
class Walker {
 public:
  Walker(const Automaton& model, const Question& question, const Rational& energy, const Budget& budget)
      : model_(model), question_(question), energy_(question.capped(energy)), budget_(budget) {}

  /// Exact, or a lower bound after a long uneven repeat.
  const Rational& energy() const { return energy_; }
  const std::vector<Step>& steps() const { return steps_; }
  /// Hands over the steps so far.
  std::vector<Step> take_steps() { return std::exchange(steps_, {}); }

  bool has_choice(EdgeId edge) const { return model_.has_inf_piece(model_.update(edge)); }
  /// Takes the edges. An `inf` piece gives what the rest of the way needs to end in `goal`.
  void walk(std::span<const EdgeId> path, const Threshold& goal);
  /// Repeats `cycle` until the energy is in `goal`.
  void pump(std::span<const EdgeId> cycle, const Threshold& goal);
  void follow(const Route& route);

 private:
  Threshold pull(EdgeId edge, const Threshold& need) const;

  const Automaton& model_;
  const Question& question_;
  Rational energy_;
  const Budget& budget_;
  std::vector<Step> steps_;
};

}  // namespace ergon
