#include "multidim/linear/linear_system.hpp"

#include "core/z3_solver.hpp"

namespace ergon {

LinearSolver::LinearSolver(const Budget& budget) : budget_(budget) {}
LinearSolver::~LinearSolver() = default;

LinearSolver::Solution LinearSolver::run(std::size_t variables, const std::vector<LinearConstraint>& constraints,
                                         bool integers, std::optional<std::size_t> least) {
  constexpr unsigned bounded_effort = 2'000'000;
  if (!z3_) z3_ = std::make_unique<Z3Solver>(budget_);
  Solution solution{Solution::Status::gave_up, {}};
  try {
    z3_->reset();
    if (integers) z3_->set("rlimit", bounded_effort);
    z3_->add_variables(variables, integers);
    for (const auto& [terms, bound, exact] : constraints) {
      std::vector<Z3Solver::Term> sum;
      for (const auto& [variable, factor] : terms) sum.push_back({variable, factor});
      z3_->add_constraint(sum, bound, exact);
    }
    const Satisfiability result = least ? z3_->minimize(*least, bounded_effort) : z3_->check();
    if (result == Satisfiability::sat) solution = {Solution::Status::found, z3_->values()};
    if (result == Satisfiability::unsat) solution.status = Solution::Status::none;
  } catch (const Z3Error&) {
    // An interruption, or a lack of memory. It counts as giving up.
  }
  budget_.check();
  return solution;
}

LinearSolver::Solution LinearSolver::solve(std::size_t variables, const std::vector<LinearConstraint>& constraints,
                                           bool integers) {
  Solution solution = run(variables, constraints, integers, std::nullopt);
  if (solution.status == Solution::Status::gave_up && !integers) throw LimitReached("Z3 gave up on a linear program");
  return solution;
}

LinearSolver::Solution LinearSolver::minimize(std::size_t variables, const std::vector<LinearConstraint>& constraints,
                                              std::size_t least) {
  return run(variables, constraints, false, least);
}

}  // namespace ergon
