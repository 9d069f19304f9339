#include "core/z3_solver.hpp"

#include <gtest/gtest.h>

namespace ergon {
namespace {

TEST(Z3Solver, GoesOnAfterItsTimeHasRunOut) {
  Z3Solver z3(Budget::unlimited());
  for (int round = 0; round < 3; ++round) {
    z3.reset("QF_NIA");
    z3.add_script(
        "(declare-const x Int) (declare-const y Int) (declare-const z Int)"
        "(assert (and (> x 0) (> y 0) (= (+ (* x x x) (* y y y)) (* z z z))))");
    EXPECT_EQ(z3.check_within(std::chrono::milliseconds(round)), Satisfiability::unknown);
    z3.reset("QF_NRA");
    z3.add_script("(declare-const r Real) (assert (= (* r r) 2))");
    EXPECT_EQ(z3.check(), Satisfiability::sat);
  }
}

}  // namespace
}  // namespace ergon
