#pragma once

#include <ostream>

#include "models/net/net.hpp"
#include "models/result/answer.hpp"

namespace ergon {

/// `p=1 q=2`, or `empty`.
std::string spell_marking(const NameTable& places, const Marking& marking);

/// For a yes or a no. If the formula `is_negated`, it says that its target is never covered.
std::string sentence_about_target(Verdict verdict, bool is_negated);

/// A table of the transitions of a run, each with the places that it changes. The run need not end in a target.
void write_witness(std::ostream& out, const NamedNet& net, const FiringSequence& witness);

}  // namespace ergon
