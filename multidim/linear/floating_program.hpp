#pragma once

#include <optional>
#include <vector>

#include "core/budget.hpp"
#include "models/net/marking.hpp"
#include "multidim/linear/glpk.hpp"

struct glp_prob;

namespace ergon {

/// Linear inequalities on variables that are not negative, solved for the least sum by GLPK's dual simplex. Each call
/// starts from the basis of the one before. It is in floating point, so its results are only advice.
///
/// It stays on the thread that made it. Every member may throw GlpkError, and then all later calls do.
class FloatingProgram {
 public:
  enum class Status : std::uint8_t { solved, infeasible, unfinished };

  FloatingProgram(std::size_t variables, const Budget& budget);
  ~FloatingProgram();
  FloatingProgram(const FloatingProgram&) = delete;
  FloatingProgram& operator=(const FloatingProgram&) = delete;

  /// A term's `place` is the number of its variable. The row asks for nothing until it has a bound.
  std::uint32_t add_row(const Marking& terms);
  void set_least(std::uint32_t row, const std::optional<Rational>& least);
  void set_zero(std::uint32_t variable, bool is_zero);

  /// It gives up after so many bursts of some hundred pivots, and can then go on.
  Status solve(int bursts);
  /// After `solved`: the simplest fractions near the solution.
  std::vector<Rational> values();
  /// After `infeasible`: factors by row that should add the rows up to a contradiction (Farkas' lemma).
  Marking contradiction();

  /// An estimate that does not depend on the machine, in units of about 100 ns.
  std::uint64_t work() const { return work_; }

 private:
  const Budget& budget_;
  int rows_ = 0;
  int columns_;
  std::shared_ptr<Glpk> environment_ = Glpk::shared();
  Glpk& glpk_ = *environment_;
  glp_prob* lp_;
  std::uint64_t size_;
  std::uint64_t work_ = 0;
};

}  // namespace ergon
