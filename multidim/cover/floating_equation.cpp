#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "multidim/cover/state_equation.hpp"
#include "multidim/linear/glpk.hpp"

namespace ergon {
namespace {

/// The simplest fraction near `x`, by its continued fraction.
Rational nearby_fraction(double x) {
  constexpr double tolerance = 1e-7;
  constexpr double largest_term = 1e9;
  std::pair<Rational, Rational> numerators{0, 1};
  std::pair<Rational, Rational> denominators{1, 0};
  for (double rest = x; rest < largest_term;) {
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

class FloatingEquation : public StateEquation {
 public:
  FloatingEquation(const Net& net, const Invariants& invariants, const Budget& budget)
      : net_(net),
        budget_(budget),
        rows_(static_cast<int>(net.place_count)),
        columns_(static_cast<int>(invariants.changes().size())) {
    glpk_(glp_add_rows, lp_, rows_ + 1);  // GLPK wants at least one row and one column.
    glpk_(glp_add_cols, lp_, columns_ + 1);
    for (Place place = 0; place < net.place_count; ++place) require(place, 0);
    int column = 0;
    for (const Invariants::Change& change : invariants.changes()) {
      std::vector<int> rows{0};
      std::vector<double> values{0};
      for (const auto& [place, count] : change.effect) {
        rows.push_back(static_cast<int>(place) + 1);
        values.push_back(count.to_double());
      }
      glpk_(glp_set_mat_col, lp_, ++column, static_cast<int>(change.effect.size()), rows.data(), values.data());
      glpk_(glp_set_col_bnds, lp_, column, GLP_LO, 0, 0);
      glpk_(glp_set_obj_coef, lp_, column, 1);
    }
    size_ = static_cast<std::uint64_t>(glpk_(glp_get_num_nz, lp_)) + net.place_count + invariants.changes().size();
  }

  Result solve(const Marking& marking, bool wants_counts) override {
    try {
      return solve_or_throw(marking, wants_counts);
    } catch (const GlpkError&) {
      // The search is complete without advice. Failures count as work, so that it asks only now and then.
      work_ += size_;
      return {};
    }
  }

  std::uint64_t work() const override { return work_; }

 private:
  Result solve_or_throw(const Marking& marking, bool wants_counts) {
    for (const auto& [place, count] : marking) require(place, count);
    const int status = run_simplex();
    Result result;
    if (status == GLP_NOFEAS) result = farkas_weights();
    if (status == GLP_OPT && wants_counts) result = counts();
    for (const Tokens& tokens : marking) require(tokens.place, 0);
    return result;
  }

  void require(Place place, const Rational& count) {
    if (net_.open[place]) return;
    glpk_(glp_set_row_bnds, lp_, static_cast<int>(place) + 1, GLP_LO,
          (count - count_at(net_.initial, place)).to_double(), 0);
  }

  /// In bursts, so that the budget is looked at in between.
  int run_simplex() {
    constexpr int burst = 500;
    constexpr int most_bursts = 20;
    constexpr std::uint64_t call_cost = 100;
    constexpr std::uint64_t entries_per_pivot_unit = 20;
    glp_smcp parameters;
    glp_init_smcp(&parameters);
    parameters.msg_lev = GLP_MSG_OFF;
    parameters.meth = GLP_DUAL;
    parameters.it_lim = burst;
    int code = GLP_EITLIM;
    for (int i = 0; i < most_bursts && code == GLP_EITLIM; ++i) {
      budget_.check();
      glpk_(glp_set_it_cnt, lp_, 0);
      code = glpk_(glp_simplex, lp_, &parameters);
      work_ +=
          call_cost + size_ + static_cast<std::uint64_t>(glpk_(glp_get_it_cnt, lp_)) * size_ / entries_per_pivot_unit;
    }
    if (code == 0) return glpk_(glp_get_status, lp_);
    glpk_(glp_std_basis, lp_);
    return GLP_UNDEF;
  }

  /// The row of the inverse basis at the variable that cannot be made feasible.
  Result farkas_weights() {
    constexpr double negligible = 1e-9;
    const int variable = glpk_(glp_get_unbnd_ray, lp_);
    if (variable == 0 || glpk_(glp_bf_exists, lp_) == 0) return {};
    const int all_rows = rows_ + 1;
    const int position = variable <= all_rows ? glpk_(glp_get_row_bind, lp_, variable)
                                              : glpk_(glp_get_col_bind, lp_, variable - all_rows);
    if (position == 0) return {};
    std::vector<double> row(static_cast<std::size_t>(all_rows) + 1);
    row[static_cast<std::size_t>(position)] = 1;
    glpk_(glp_btran, lp_, row.data());
    Weights weights;
    for (Place place = 0; place < net_.place_count; ++place) {
      const double weight = std::abs(row[place + 1]);
      if (weight > negligible) weights.of_places.push_back({place, nearby_fraction(weight)});
    }
    weights.of_places = normalized(std::move(weights.of_places));
    return weights;
  }

  Counts counts() {
    Counts result;
    for (int column = 1; column <= columns_; ++column) {
      result.of_changes.push_back(ceil(nearby_fraction(std::max(0.0, glpk_(glp_get_col_prim, lp_, column)))));
    }
    return result;
  }

  const Net& net_;
  const Budget& budget_;
  int rows_;
  int columns_;
  Glpk glpk_;
  glp_prob* lp_ = glpk_(glp_create_prob);
  std::uint64_t size_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace

std::unique_ptr<StateEquation> floating_state_equation(const Net& net, const Invariants& invariants,
                                                       const Budget& budget) {
  try {
    return std::make_unique<FloatingEquation>(net, invariants, budget);
  } catch (const GlpkError&) {
    return exact_state_equation(net, invariants, budget);
  }
}

}  // namespace ergon
