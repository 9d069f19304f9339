#pragma once

#include "api/include/ergon/results.hpp"
#include "models/result/answer.hpp"

namespace ergon {

// The parts of an answer as the plain values of the installed headers.

api::Threshold to_value(const Threshold& threshold);
api::Threshold to_value(const RealThreshold& threshold);
std::optional<api::Range> to_value(const Enclosed* range);
api::Frontier to_value(const Frontier& frontier);
api::Witness to_value(const AnyWitness& witness, const NameTable& states);

}  // namespace ergon
