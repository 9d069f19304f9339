#pragma once

#include "core/adjacency.hpp"
#include "core/budget.hpp"
#include "models/automaton/question.hpp"
#include "models/result/evidence.hpp"
#include "multidim/automata/energy_system.hpp"

namespace ergon {

/// The minimal energies with which player A survives if no variable can hold more than a bound. They suffice without
/// the bound too. The model's functions are integer energy functions.
class Credits {
 public:
  /// Where `choices` has an edge for a state of B, he has no other. Each comparison of two energies takes 1 from
  /// `effort`, and LimitReached is thrown when none is left.
  Credits(const Automaton& model, const Question& question, const Rational& bound, std::vector<EdgeId> choices,
          std::uint64_t& effort, const Budget& budget);

  /// In lexicographic order.
  const Frontier& of(StateId state) const { return minimal_[state]; }
  bool suffices(const OmegaConfiguration& configuration) const;
  /// B's edge that beats A soonest.
  EdgeId best_attack(const OmegaConfiguration& at) const;
  /// Every minimal energy, with moves that lead to at least another one.
  checker::Configurations strategy() const;

 private:
  std::span<const EdgeId> moves(StateId state) const;
  Frontier before(EdgeId edge) const;
  Frontier needs(StateId state);
  void insert(Frontier& frontier, Energy point);
  OmegaConfiguration after(const OmegaConfiguration& at, EdgeId edge) const;

  const Automaton& model_;
  std::vector<EdgeId> choices_;
  std::uint64_t& effort_;
  const Budget& budget_;
  Energy most_;
  Adjacency<EdgeId> outgoing_;
  std::vector<Frontier> minimal_;
  /// By state, the energies that were once minimal, each with the number of the update that removed it.
  std::vector<std::vector<std::pair<Energy, std::uint64_t>>> removed_;
};

}  // namespace ergon
