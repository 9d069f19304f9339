#pragma once

#include "core/budget.hpp"
#include "models/result/cover_proof.hpp"

namespace ergon::checker {

/// Checks the traps and the refutations of a proof. Then none of their markings can be covered.
void check_refutations(const Net& net, const CoverProof& proof, const Budget& budget);

}  // namespace ergon::checker
