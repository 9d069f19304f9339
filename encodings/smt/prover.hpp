#pragma once

#include <memory>
#include <string>

#include "ergon/algebra/support/budget.hpp"

namespace ergon {

class Z3Context;

namespace smt {

enum class Satisfiability { sat, unsat, unknown };

/// Runs scripts through Z3's API. Its effort is counted in Z3's own steps, and 0 is no limit.
class Prover {
 public:
  Prover(unsigned effort, const Budget& budget);
  ~Prover();

  Satisfiability check(const std::string& script);

 private:
  unsigned effort_;
  const Budget& budget_;
  std::unique_ptr<Z3Context> context_;
  unsigned uses_ = 0;
};

}  // namespace smt
}  // namespace ergon
