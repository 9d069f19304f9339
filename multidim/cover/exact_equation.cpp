#include "multidim/cover/state_equation.hpp"
#include "multidim/linear/linear_system.hpp"

namespace ergon {
namespace {

class ExactEquation : public StateEquation {
 public:
  ExactEquation(const Net& net, const Invariants& invariants, const Budget& budget)
      : net_(net), changes_(invariants.changes()), solver_(budget) {}

  Result solve(const Marking& marking, bool wants_counts) override {
    constexpr std::uint64_t call_cost = 10'000;
    constexpr std::uint64_t change_cost = 1'000;
    work_ += call_cost + change_cost * changes_.size();
    Marking lacking = add(marking, net_.initial, -1);
    std::erase_if(lacking, [&](const Tokens& tokens) { return net_.open[tokens.place]; });
    Result result = weights(lacking);
    return std::holds_alternative<Weights>(result) || !wants_counts ? result : counts(lacking);
  }

  std::uint64_t work() const override { return work_; }

 private:
  Result weights(const Marking& lacking) {
    std::vector<LinearConstraint> constraints{{lacking, 1}};
    for (const Invariants::Change& change : changes_) constraints.push_back({add({}, change.effect, -1), 0});
    const LinearSolver::Solution solution = solver_.solve(net_.place_count, constraints);
    if (solution.status != LinearSolver::Solution::Status::found) return {};
    const std::vector<Rational> values = scaled_to_integers(solution.values);
    Weights result;
    for (Place place = 0; place < net_.place_count; ++place) {
      if (values[place] != 0 && !net_.open[place]) result.of_places.push_back({place, values[place]});
    }
    return result;
  }

  Result counts(const Marking& lacking) {
    std::vector<LinearConstraint> constraints(net_.place_count);
    for (const auto& [place, count] : lacking) constraints[place].bound = count;
    for (std::uint32_t column = 0; column < changes_.size(); ++column) {
      for (const auto& [place, count] : changes_[column].effect) constraints[place].terms.push_back({column, count});
    }
    LinearSolver::Solution solution = solver_.solve(changes_.size(), constraints, true);
    if (solution.status != LinearSolver::Solution::Status::found) return {};
    return Counts{std::move(solution.values)};
  }

  const Net& net_;
  const std::vector<Invariants::Change>& changes_;
  LinearSolver solver_;
  std::uint64_t work_ = 0;
};

}  // namespace

std::unique_ptr<StateEquation> exact_state_equation(const Net& net, const Invariants& invariants,
                                                    const Budget& budget) {
  return std::make_unique<ExactEquation>(net, invariants, budget);
}

}  // namespace ergon
