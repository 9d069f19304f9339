#pragma once

#include "formats/certificate/field.hpp"
#include "models/result/findings.hpp"

namespace ergon {

// The proofs about nets. Whether their numbers are places and transitions of a net is for the checker to say.

FiringSequence read_firing_sequence(const Field& field);
CoverProof read_cover_proof(const Field& field);
Findings read_findings(const Field& field);

}  // namespace ergon
