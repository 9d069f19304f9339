#include "core/z3_solver.hpp"

#include <gtest/gtest.h>

#include <csignal>
#include <future>

namespace ergon {
namespace {

constexpr const char* sum_of_cubes =
    "(declare-const x Int) (declare-const y Int) (declare-const z Int)"
    "(assert (and (> x 0) (> y 0) (= (+ (* x x x) (* y y y)) (* z z z))))";

TEST(Z3Solver, LeavesSignalsToTheProgram) {
  const auto handler = [] {
    struct sigaction action {};
    sigaction(SIGINT, nullptr, &action);
    return action.sa_handler;
  };
  const auto before = handler();
  Z3Solver z3(Budget::unlimited());
  z3.reset("QF_NIA");
  z3.add_script(sum_of_cubes);
  const auto check = std::async(std::launch::async, [&] { return z3.check_within(std::chrono::milliseconds(100)); });
  while (check.wait_for(std::chrono::milliseconds(1)) != std::future_status::ready) ASSERT_EQ(handler(), before);
}

TEST(Z3Solver, GoesOnAfterItsTimeHasRunOut) {
  Z3Solver z3(Budget::unlimited());
  for (int round = 0; round < 3; ++round) {
    z3.reset("QF_NIA");
    z3.add_script(sum_of_cubes);
    EXPECT_EQ(z3.check_within(std::chrono::milliseconds(round)), Satisfiability::unknown);
    z3.reset("QF_NRA");
    z3.add_script("(declare-const r Real) (assert (= (* r r) 2))");
    EXPECT_EQ(z3.check(), Satisfiability::sat);
  }
}

}  // namespace
}  // namespace ergon
