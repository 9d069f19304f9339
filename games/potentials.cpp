#include "games/potentials.hpp"

#include "algebra/solvers/least_energies.hpp"
#include "games/scaled_costs.hpp"
#include "games/solve.hpp"

namespace ergon {
namespace {

/// `cost_of` gives the scaled cost of an edge.
template <class Number, class CostOf>
Answer solve_scaled(const Automaton& model, const Question& question, const Scaling& scaling, const CostOf& cost_of,
                    const Budget& budget) {
  Potentials<Number, std::invoke_result_t<CostOf, EdgeId>> game(model, cost_of, budget);
  game.solve();
  Answer answer = answer_from_least_energies(model, question, [&](StateId state) {
    budget.check();
    return game.wins(state) ? Threshold::at_least(scaling.energy(to_rational(game.credit(state)))) : Threshold::never();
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

}  // namespace

Answer solve_by_potentials(const Automaton& model, const Question& question, const Budget& budget) {
  const Scaling scaling(model, budget);
  if (scaling.bits() <= word_bits)
    return solve_scaled<std::int64_t>(model, question, scaling, FixedCosts<std::int64_t>(model, scaling), budget);
  if (scaling.bits() <= double_word_bits)
    return solve_scaled<DoubleWord>(model, question, scaling, FixedCosts<DoubleWord>(model, scaling), budget);
  return solve_scaled<WideInteger>(model, question, scaling, WideCosts(model, scaling, budget), budget);
}

}  // namespace ergon
