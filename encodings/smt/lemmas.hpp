#pragma once

#include <string>
#include <vector>

#include "encodings/machines/encoding.hpp"
#include "encodings/smt/prover.hpp"

namespace ergon::smt {

struct Lemma {
  std::string gadget;
  std::string claim;
  std::string scope;  ///< For which values it was put to the prover.
  Verdict holds;
};

/// Has Z3 prove, for each kind of instruction in a machine and each encoding, that honest play simulates the step and
/// that cheating loses. The formulas are made from the edges that the encodings produce.
std::vector<Lemma> prove_gadgets(const Automaton& machine, Prover& prover, const Budget& budget,
                                 Gadgets gadgets = Gadgets::repaired);

}  // namespace ergon::smt
