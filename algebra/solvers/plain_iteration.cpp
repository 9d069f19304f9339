#include "algebra/solvers/least_energies.hpp"
#include "algebra/solvers/plain_search.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {

Answer solve_by_plain_iteration(const Automaton& model, const Question& question, const Budget& budget) {
  using Table = std::vector<Threshold>;
  const std::uint64_t most_rounds =
      std::min<std::uint64_t>(question.steps.value_or(UINT64_MAX), 100) + model.state_count();
  const bool has_goals = question.objective == Objective::reach || question.objective == Objective::game;
  const Adjacency<EdgeId> edges = edges_by_state(model);
  const auto fitted = [&](const Threshold& u) {
    return !question.capacity || u.contains(*question.capacity) ? u : Threshold{};
  };
  // What it takes to get nearer: into `near`, or by an accepting edge into `safe`. Chance must also stay within `safe`.
  const auto step = [&](StateId state, const Table& near, const Table& safe) {
    if (has_goals && question.accepting[state]) return Threshold::always();
    Threshold best;
    Threshold worst = edges[state].empty() ? Threshold::never() : Threshold::always();
    Threshold safety = worst;
    for (const EdgeId edge : edges[state]) {
      budget.check();
      const StateId target = model.edge(edge).target;
      const bool accepts = question.objective == Objective::survive || (!has_goals && question.accepting[target]);
      const Threshold need = fitted(model.preimage(model.update(edge), (accepts ? safe : near)[target]));
      best = std::min(best, need);
      worst = std::max(worst, need);
      safety = std::max(safety, fitted(model.preimage(model.update(edge), safe[target])));
    }
    if (question.is_game() && model.chance()[state]) return std::max(best, safety);
    return question.is_game() && model.adversary()[state] ? worst : best;
  };
  const auto fixed_point = [&](Table table,
                               const std::function<std::optional<Table>(const Table&)>& next) -> std::optional<Table> {
    for (std::uint64_t round = 0; round < most_rounds; ++round) {
      std::optional<Table> other = next(table);
      if (!other || *other == table) return other;
      table = *std::move(other);
    }
    return std::nullopt;
  };
  const std::optional<Table> least =
      fixed_point(Table(model.state_count(), Threshold::always()), [&](const Table& safe) {
        return fixed_point(Table(model.state_count()), [&](const Table& near) {
          Table next;
          for (StateId state = 0; state < model.state_count(); ++state) next.push_back(step(state, near, safe));
          return next;
        });
      });
  if (!least) return Answer::unknown("the thresholds still change after " + std::to_string(most_rounds) + " rounds");
  return answer_from_least_energies(model, question, [&](StateId state) { return (*least)[state]; });
}

}  // namespace ergon
