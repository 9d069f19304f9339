#include "algebra/solvers/least_energies.hpp"
#include "games/needs.hpp"
#include "games/solve.hpp"
#include "models/automaton/classify.hpp"

namespace ergon {

Answer Needs::survival_answer(const Question& question) const {
  Answer answer = answer_from_least_energies(model_, question, [&](StateId state) { return needs_[state]; });
  if (!question.witness) return answer;
  Strategies strategies;
  if (answer.verdict == Verdict::yes) strategies.energy = {witness_energy(question, answer)};
  for (StateId state = 0; state < model_.state_count(); ++state) {
    if (!model_.adversary()[state] && !needs_[state].is_never())
      strategies.of_a.push_back({state, step(best_edge(state).value())});
  }
  answer.witness = std::move(strategies);
  return answer;
}

Answer solve_by_iteration(const Automaton& model, const Question& question, const Budget& budget) {
  constexpr std::uint64_t default_rounds = 1000;
  const bool additive = classify(model).additive;
  // Where all edges add constants, a finite credit is the loss along some simple path, and so at most the sum of all
  // losses. A state whose credit rises above that is lost.
  Rational all_losses;
  for (EdgeId id = 0; additive && id < model.edge_count(); ++id)
    all_losses += model.preimage(model.update(id), Threshold::always()).bound();
  const std::uint64_t most_rounds =
      question.steps.value_or(additive ? UINT64_MAX : default_rounds + model.state_count());

  Needs needs(model, Threshold::always());
  bool changed = true;
  std::uint64_t rounds = 0;
  for (; changed && rounds < most_rounds; ++rounds) {
    changed = false;
    if (rounds % 1024 == 1023)
      budget.note(std::to_string(rounds) + " rounds, and the start needs at least " +
                  to_string(needs[question.from].bound()));
    for (StateId state = 0; state < model.state_count(); ++state) {
      budget.check();
      const std::optional<EdgeId> edge = needs.best_edge(state);
      Threshold need = edge ? needs.through(*edge) : Threshold::never();
      if (additive && need.bound() > all_losses) need = Threshold::never();
      changed = changed || need > needs[state];
      needs[state] = std::max(needs[state], need);
    }
  }
  Answer answer = changed ? Answer::unknown("the credits still rise after " + std::to_string(rounds) + " rounds (" +
                                            budget.name_of(Knob::steps) + ")")
                          : needs.survival_answer(question);
  const Level start = question.energy ? Level(question.energy->front()) : Level::unbounded();
  if (changed && !question.all_states && !start.meets(needs[question.from])) {
    answer = answer_from_least_energies(model, question, [&](StateId state) { return needs[state]; });
  }
  answer.statistics = {"iteration", {{"rounds", rounds}}};
  return answer;
}

}  // namespace ergon
