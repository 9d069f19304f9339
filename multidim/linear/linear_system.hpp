#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/budget.hpp"
#include "models/net/marking.hpp"

namespace ergon {

/// The sum of the terms is at least, or exactly, `bound`. A term's `place` is the number of its variable.
struct LinearConstraint {
  Marking terms;
  Rational bound;
  bool exact = false;
};

class Z3Solver;

/// Solves linear constraints on non-negative variables exactly, by Z3.
class LinearSolver {
 public:
  struct Solution {
    enum class Status { found, none, gave_up } status;
    std::vector<Rational> values;
  };

  explicit LinearSolver(const Budget& budget);
  ~LinearSolver();

  /// Over the rationals it gives up only by throwing LimitReached. Over the integers its effort is bounded.
  Solution solve(std::size_t variables, const std::vector<LinearConstraint>& constraints, bool integers = false);
  /// Over the rationals, with the least value of one variable. Its effort is bounded.
  Solution minimize(std::size_t variables, const std::vector<LinearConstraint>& constraints, std::size_t least);

 private:
  Solution run(std::size_t variables, const std::vector<LinearConstraint>& constraints, bool integers,
               std::optional<std::size_t> least);

  const Budget& budget_;
  std::unique_ptr<Z3Solver> z3_;
};

}  // namespace ergon
