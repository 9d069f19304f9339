#include "multidim/cover/state_equation.hpp"
#include "multidim/linear/floating_program.hpp"

namespace ergon {
namespace {

/// Row i is that of place i.
class FloatingEquation : public StateEquation {
 public:
  FloatingEquation(const Net& net, const Invariants& invariants, const Budget& budget)
      : net_(net), program_(invariants.changes().size(), budget) {
    std::vector<Marking> rows(net.place_count);
    for (std::uint32_t column = 0; column < invariants.changes().size(); ++column) {
      for (const auto& [place, count] : invariants.changes()[column].effect) rows[place].push_back({column, count});
    }
    for (const Marking& row : rows) require(program_.add_row(row), 0);
  }

  Result solve(const Marking& marking, bool wants_counts) override {
    try {
      return solve_or_throw(marking, wants_counts);
    } catch (const GlpkError&) {
      // The search is complete without advice. Failures count as work, so that it asks only now and then.
      failures_ += net_.place_count + net_.transitions.size();
      return {};
    }
  }

  std::uint64_t work() const override { return program_.work() + failures_; }

 private:
  Result solve_or_throw(const Marking& marking, bool wants_counts) {
    constexpr int most_bursts = 100;
    for (const auto& [place, count] : marking) require(place, count);
    const FloatingProgram::Status status = program_.solve(most_bursts);
    Result result;
    if (status == FloatingProgram::Status::infeasible) result = Weights{program_.contradiction()};
    if (status == FloatingProgram::Status::solved && wants_counts) {
      Counts counts{program_.values()};
      for (Rational& count : counts.of_changes) count = ceil(count);
      result = std::move(counts);
    }
    for (const Tokens& tokens : marking) require(tokens.place, 0);
    return result;
  }

  void require(Place place, const Rational& count) {
    if (!net_.open[place]) program_.set_least(place, count - count_at(net_.initial, place));
  }

  const Net& net_;
  FloatingProgram program_;
  std::uint64_t failures_ = 0;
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
