#pragma once

#include "multidim/automata/lasting_cycle.hpp"

namespace ergon {

/// Ideals that are known to lose, with the evidence.
class Losers {
 public:
  explicit Losers(StateId states) : maximal_(states) {}

  /// An ideal that holds the configuration. In a state with very many, some are overlooked.
  std::optional<std::uint32_t> find(const OmegaConfiguration& configuration) const;
  /// Takes in a finished graph without a lasting cycle, whose links may leave to what `find` gave. Returns the ideal
  /// that holds its first node.
  std::uint32_t add(const OmegaGraph& graph, LastingCycle none);

  checker::Ideals all() && { return std::move(ideals_); }
  /// The evidence for some of the ideals.
  checker::Ideals evidence_for(const std::vector<std::uint32_t>& wanted) const;

 private:
  checker::Ideals ideals_;
  std::vector<std::vector<std::uint32_t>> maximal_;
};

}  // namespace ergon
