#pragma once

#include <memory>
#include <string>

#include "core/z3_solver.hpp"

namespace ergon::smt {

/// Runs scripts through Z3's API. Its effort is counted in Z3's own steps, and 0 is no limit.
class Prover {
 public:
  Prover(unsigned effort, const Budget& budget) : effort_(effort), budget_(budget) {}

  Satisfiability check(const std::string& script);

 private:
  unsigned effort_;
  const Budget& budget_;
  std::unique_ptr<Z3Solver> z3_;
  unsigned uses_ = 0;
};

}  // namespace ergon::smt
