#include "multidim/linear/floating_program.hpp"

#include <glpk.h>
#include <algorithm>
#include <cmath>

namespace ergon {
namespace {

/// The simplest fraction near `x`, by its continued fraction.
Rational nearby_fraction(double x) {
  constexpr double tolerance = 1e-7;
  constexpr double largest_whole = 1e18;
  constexpr double largest_term = 1e9;
  std::pair<Rational, Rational> numerators{0, 1};
  std::pair<Rational, Rational> denominators{1, 0};
  for (double rest = x; rest < (denominators.second == 0 ? largest_whole : largest_term);) {
    const double whole = std::floor(rest + tolerance);
    const Rational term = static_cast<std::int64_t>(whole);
    numerators = {numerators.second, term * numerators.second + numerators.first};
    denominators = {denominators.second, term * denominators.second + denominators.first};
    if (rest - whole < tolerance || std::abs((numerators.second / denominators.second).to_double() - x) < tolerance)
      break;
    rest = 1 / (rest - whole);
  }
  return denominators.second == 0 ? 0 : numerators.second / denominators.second;
}

}  // namespace

/// GLPK wants at least one row and one column, and counts from 1. So there is one more of each: the last column, and
/// the first row.
FloatingProgram::FloatingProgram(std::size_t variables, const Budget& budget)
    : budget_(budget), columns_(static_cast<int>(variables)), lp_(glpk_(glp_create_prob)), size_(variables) {
  glpk_(glp_add_rows, lp_, 1);
  glpk_(glp_add_cols, lp_, columns_ + 1);
  for (std::uint32_t variable = 0; variable < variables; ++variable) {
    set_zero(variable, false);
    glpk_(glp_set_obj_coef, lp_, static_cast<int>(variable) + 1, 1);
  }
}

FloatingProgram::~FloatingProgram() {
  if (glpk_.is_open()) glp_delete_prob(lp_);
}

std::uint32_t FloatingProgram::add_row(const Marking& terms) {
  std::vector<int> columns{0};
  std::vector<double> factors{0};
  for (const auto& [variable, factor] : terms) {
    columns.push_back(static_cast<int>(variable) + 1);
    factors.push_back(factor.to_double());
  }
  glpk_(glp_set_mat_row, lp_, glpk_(glp_add_rows, lp_, 1), static_cast<int>(terms.size()), columns.data(),
        factors.data());
  size_ += 1 + terms.size();
  return static_cast<std::uint32_t>(rows_++);
}

void FloatingProgram::set_least(std::uint32_t row, const std::optional<Rational>& least) {
  glpk_(glp_set_row_bnds, lp_, static_cast<int>(row) + 2, least ? GLP_LO : GLP_FR, least.value_or(0).to_double(), 0);
}

void FloatingProgram::set_zero(std::uint32_t variable, bool is_zero) {
  glpk_(glp_set_col_bnds, lp_, static_cast<int>(variable) + 1, is_zero ? GLP_FX : GLP_LO, 0, 0);
}

FloatingProgram::Status FloatingProgram::solve(int bursts) {
  constexpr int burst = 100;
  constexpr std::uint64_t call_cost = 100;
  constexpr std::uint64_t entries_per_pivot_unit = 20;
  glp_smcp parameters;
  glp_init_smcp(&parameters);
  parameters.msg_lev = GLP_MSG_OFF;
  parameters.meth = GLP_DUAL;
  parameters.it_lim = burst;
  int code = GLP_EITLIM;
  for (int i = 0; i < bursts && code == GLP_EITLIM; ++i) {
    budget_.check();
    work_ += call_cost + size_;
    glpk_(glp_set_it_cnt, lp_, 0);
    code = glpk_(glp_simplex, lp_, &parameters);
    work_ += static_cast<std::uint64_t>(glpk_(glp_get_it_cnt, lp_)) * size_ / entries_per_pivot_unit;
  }
  if (code != 0 && code != GLP_EITLIM) glpk_(glp_std_basis, lp_);
  const int status = code == 0 ? glpk_(glp_get_status, lp_) : GLP_UNDEF;
  return status == GLP_OPT ? Status::solved : (status == GLP_NOFEAS ? Status::infeasible : Status::unfinished);
}

std::vector<Rational> FloatingProgram::values() {
  std::vector<Rational> result(static_cast<std::size_t>(columns_));
  for (int column = 1; column <= columns_; ++column) {
    if (const double value = glpk_(glp_get_col_prim, lp_, column); value > 0)
      result[static_cast<std::size_t>(column) - 1] = nearby_fraction(value);
  }
  return result;
}

/// The row of the inverse basis at the variable that cannot be made feasible.
Marking FloatingProgram::contradiction() {
  constexpr double negligible = 1e-9;
  const int variable = glpk_(glp_get_unbnd_ray, lp_);
  if (variable == 0 || glpk_(glp_bf_exists, lp_) == 0) return {};
  const int all_rows = rows_ + 1;
  const int position =
      variable <= all_rows ? glpk_(glp_get_row_bind, lp_, variable) : glpk_(glp_get_col_bind, lp_, variable - all_rows);
  if (position == 0) return {};
  std::vector<double> inverse(static_cast<std::size_t>(all_rows) + 1);
  inverse[static_cast<std::size_t>(position)] = 1;
  glpk_(glp_btran, lp_, inverse.data());
  Marking factors;
  for (std::uint32_t row = 0; row + 2 < inverse.size(); ++row) {
    if (const double factor = std::abs(inverse[row + 2]); factor > negligible)
      factors.push_back({row, nearby_fraction(factor)});
  }
  return normalized(std::move(factors));
}

}  // namespace ergon
