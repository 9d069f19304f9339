#pragma once

#include "core/budget.hpp"
#include "models/result/cover_proof.hpp"

namespace ergon::checker {

/// Checks that the proof's ideals hold the start, are closed under the transitions, and meet no target.
void check_ideals(const Net& net, const CoverProof& proof, const Budget& budget);

}  // namespace ergon::checker
