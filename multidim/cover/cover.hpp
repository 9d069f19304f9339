#pragma once

#include <optional>

#include "models/result/answer.hpp"
#include "models/result/cover_proof.hpp"
#include "multidim/cover/options.hpp"

namespace ergon {

struct CoverAnswer {
  Answer answer;                    ///< A yes always has a witness, which has been replayed on the given net.
  std::optional<CoverProof> proof;  ///< The reason for a no.
};

/// Decides whether a target can be covered. Throws LimitReached when the budget stops it.
CoverAnswer solve_cover(const Net& net, const CoverOptions& options = {}, const Budget& budget = Budget::unlimited());

/// The reference: backward search on a list, with no index, pruning or acceleration.
Verdict cover_plainly(const Net& net, const Budget& budget = Budget::unlimited());

}  // namespace ergon
