#include "ergon/multidim/linear/linear_system.hpp"

#include "ergon/multidim/linear/z3_context.hpp"

namespace ergon {
namespace {

LinearSolver::Solution run(z3::context& z3, std::size_t count, const std::vector<LinearConstraint>& constraints,
                           bool integers) {
  using Status = LinearSolver::Solution::Status;
  constexpr unsigned integer_effort = 2'000'000;
  const auto number = [&](const Rational& x) {
    return integers ? z3.int_val(to_string(x).c_str()) : z3.real_val(to_string(x).c_str());
  };
  z3::solver solver(z3, z3::solver::simple());
  if (integers) solver.set("rlimit", integer_effort);
  std::vector<z3::expr> variables;
  for (std::size_t i = 0; i < count; ++i) {
    variables.push_back(z3.constant(z3.int_symbol(static_cast<int>(i)), integers ? z3.int_sort() : z3.real_sort()));
    solver.add(variables.back() >= 0);
  }
  for (const auto& [terms, bound, exact] : constraints) {
    z3::expr_vector parts(z3);
    parts.push_back(number(0));
    for (const auto& [variable, factor] : terms) parts.push_back(number(factor) * variables[variable]);
    solver.add(exact ? z3::sum(parts) == number(bound) : z3::sum(parts) >= number(bound));
  }
  const z3::check_result result = solver.check();
  if (result != z3::sat) return {result == z3::unsat ? Status::none : Status::gave_up, {}};
  LinearSolver::Solution solution{Status::found, {}};
  const z3::model model = solver.get_model();
  for (const z3::expr& variable : variables) {
    solution.values.push_back(Rational::parse(Z3_get_numeral_string(z3, model.eval(variable, true))).value());
  }
  return solution;
}

}  // namespace

LinearSolver::LinearSolver(const Budget& budget) : budget_(budget) {}
LinearSolver::~LinearSolver() = default;

LinearSolver::Solution LinearSolver::solve(std::size_t variables, const std::vector<LinearConstraint>& constraints,
                                           bool integers) {
  if (!context_) context_ = std::make_unique<Z3Context>(budget_);
  Solution solution{Solution::Status::gave_up, {}};
  try {
    solution = run(context_->get(), variables, constraints, integers);
  } catch (const z3::exception&) {
    // An interruption, or a lack of memory. It counts as giving up.
  }
  budget_.check();
  if (solution.status == Solution::Status::gave_up && !integers) throw LimitReached("Z3 gave up on a linear program");
  return solution;
}

std::vector<Rational> scaled_to_integers(std::vector<Rational> values) {
  Rational multiple = 1;
  for (const Rational& value : values) multiple *= (multiple * value).denominator();
  Rational divisor;
  for (Rational& value : values) divisor = gcd(divisor, value *= multiple);
  for (Rational& value : values) value = divisor == 0 ? value : value / divisor;
  return values;
}

}  // namespace ergon
