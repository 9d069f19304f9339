#pragma once

#include <vector>

#include "models/result/evidence.hpp"
#include "multidim/automata/omega_graph.hpp"

namespace ergon {

struct LastingCycle {
  std::optional<OmegaGraph::Lasso> lasso;
  /// Why there is none: for each node, its rank in each round that it takes part in.
  std::vector<std::vector<checker::Ideals::Rank>> ranks;
};

/// Looks among the exact links for an accepting closed walk that, at high energies, loses in no ω variable. Where
/// there is none, some weighted sum of the variables rises on no cycle. The links on which it falls are dropped, and
/// the search goes on in the components that remain.
LastingCycle find_lasting_cycle(const OmegaGraph& graph, const Budget& budget);

}  // namespace ergon
