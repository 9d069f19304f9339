#include "multidim/linear/linear_system.hpp"

#include "core/z3_solver.hpp"

namespace ergon {
namespace {

LinearSolver::Solution run(Z3Solver& z3, std::size_t count, const std::vector<LinearConstraint>& constraints,
                           bool integers) {
  using Status = LinearSolver::Solution::Status;
  constexpr unsigned integer_effort = 2'000'000;
  z3.reset();
  if (integers) z3.set("rlimit", integer_effort);
  z3.add_variables(count, integers);
  for (const auto& [terms, bound, exact] : constraints) {
    std::vector<Z3Solver::Term> sum;
    for (const auto& [variable, factor] : terms) sum.push_back({variable, factor});
    z3.add_constraint(sum, bound, exact);
  }
  const Satisfiability result = z3.check();
  if (result == Satisfiability::sat) return {Status::found, z3.values()};
  return {result == Satisfiability::unsat ? Status::none : Status::gave_up, {}};
}

}  // namespace

LinearSolver::LinearSolver(const Budget& budget) : budget_(budget) {}
LinearSolver::~LinearSolver() = default;

LinearSolver::Solution LinearSolver::solve(std::size_t variables, const std::vector<LinearConstraint>& constraints,
                                           bool integers) {
  if (!z3_) z3_ = std::make_unique<Z3Solver>(budget_);
  Solution solution{Solution::Status::gave_up, {}};
  try {
    solution = run(*z3_, variables, constraints, integers);
  } catch (const Z3Error&) {
    // An interruption, or a lack of memory. It counts as giving up.
  }
  budget_.check();
  if (solution.status == Solution::Status::gave_up && !integers) throw LimitReached("Z3 gave up on a linear program");
  return solution;
}

}  // namespace ergon
