#pragma once

#include "checker/boxes.hpp"

namespace ergon::checker {

/// The configurations at or below some ideals, from which no run is accepting and no play survives.
class Losses {
 public:
  /// Checks the evidence, and keeps a reference to it. Throws Rejection.
  Losses(const Automaton& model, const ModelClass& model_class, const Question& question, const Ideals& ideals,
         const Budget& budget);

  bool holds(StateId state, const Energy& energy) const;
  /// Whether it holds every energy that has the question's fixed values and lies in none of the boxes.
  bool holds_all_outside(StateId state, const std::vector<Box>& boxes) const;

 private:
  using Levels = std::vector<Level>;

  bool covers(StateId state, const Levels& levels) const;
  Level usable(const Rational& amount, std::size_t variable) const;
  void cut_out(const Box& box, const Levels& ideal, std::vector<Levels>& rest) const;

  const Question& question_;
  const Ideals& ideals_;
  const Budget& budget_;
  std::size_t dimension_;
  Adjacency<Node> by_state_;
  std::optional<Rational> unit_;  ///< Rounding an energy down to a multiple of this changes no answer.
};

}  // namespace ergon::checker
