#include "games/potentials.hpp"

#include <deque>
#include <unordered_map>

#include "algebra/solvers/least_energies.hpp"
#include "games/solve.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

/// `Potentials` allows no cycle of cost 0, so each cost is multiplied by n + 1, for n states, and lowered by 1. A
/// simple cycle has at most n edges, so one that broke even now gains, and one that lost at least 1 still loses. A
/// credit moves by less than n + 1, which is one unit of the original, and rounding up gives it back exactly.
template <class Number>
Number scaled_cost(const Automaton& model, const Number& amount) {
  return amount * (-std::int64_t{model.state_count()} - 1) - 1;
}

/// `cost_of` gives the scaled cost of an edge, in multiples of `unit`.
template <class Number, class CostOf>
Answer solve_scaled(const Automaton& model, const Question& question, const Rational& unit, CostOf cost_of,
                    const Budget& budget) {
  const std::int64_t scale = std::int64_t{model.state_count()} + 1;
  Potentials<Number, std::invoke_result_t<CostOf, EdgeId>> game(model, cost_of, budget);
  game.solve();
  Answer answer = answer_from_least_energies(model, question, [&](StateId state) {
    budget.check();
    if (!game.wins(state)) return Threshold::never();
    return Threshold::at_least(ceil(Rational(game.credit(state)) / scale) * unit);
  });
  answer.statistics = {"potentials", {{"rounds", game.rounds()}, {"winning_states", 0}}};
  std::uint64_t& winning = answer.statistics.counts["winning_states"];
  Strategies strategies;
  if (question.witness && answer.verdict == Verdict::yes) strategies.energy = {witness_energy(question, answer)};
  for (StateId state = 0; state < model.state_count(); ++state) {
    const bool wins = game.wins(state);
    winning += wins ? 1 : 0;
    if (!question.witness || game.choice(state) == no_edge) continue;
    if (model.adversary()[state]) {
      strategies.of_b.push_back({state, {game.choice(state)}});
    } else if (wins) {
      strategies.of_a.push_back({state, {game.choice(state)}});
    }
  }
  if (question.witness) answer.witness = std::move(strategies);
  return answer;
}

/// Whether every sum of scaled costs along two simple paths fits a machine word. Each path has at most n edges, and
/// each scaled cost is at most (n + 1) * largest + 1. The factor 4 is for two paths, with as much again to spare.
bool fits_words(const Automaton& model) {
  if (!model.functions().empty()) return false;
  std::int64_t largest = 0;
  for (EdgeId id = 0; id < model.edge_count(); ++id) largest = std::max(largest, std::abs(model.update(id).amount()));
  const Rational size = Rational(model.state_count()) + 2;
  return 4 * size * size * (Rational(largest) + 1) <= INT64_MAX;
}

/// The scaled costs of a model's edges. Many edges have the same update, and its cost is worked out and stored once.
class WideCosts {
 public:
  WideCosts(const Automaton& model, const Rational& unit, const Budget& budget) : of_edge_(model.edge_count()) {
    std::vector<const WideInteger*> of_function(model.functions().size());
    std::unordered_map<std::int64_t, const WideInteger*> of_amount;
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      const Update update = model.update(id);
      const WideInteger*& cost = update.is_shift() ? of_amount[update.amount()] : of_function[update.index()];
      if (cost == nullptr) {
        budget.check();
        cost = &costs_.emplace_back(scaled_cost(model, model.shift_of(update).value() / unit));
      }
      of_edge_[id] = cost;
    }
  }

  const WideInteger* operator[](EdgeId id) const { return of_edge_[id]; }

 private:
  std::deque<WideInteger> costs_;
  LargeVector<const WideInteger*> of_edge_;
};

}  // namespace

Answer solve_by_potentials(const Automaton& model, const Question& question, const Budget& budget) {
  if (fits_words(model)) {
    return solve_scaled<std::int64_t>(
        model, question, 1, [&](EdgeId id) { return scaled_cost(model, model.update(id).amount()); }, budget);
  }
  const Rational unit = common_unit(model);
  const WideCosts costs(model, unit, budget);
  return solve_scaled<WideInteger>(
      model, question, unit, [&](EdgeId id) { return costs[id]; }, budget);
}

}  // namespace ergon
