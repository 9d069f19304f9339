#include "ergon/algebra/graph/weights.hpp"
#include "ergon/algebra/matrix/closure.hpp"
#include "ergon/algebra/solvers/least_energies.hpp"
#include "ergon/algebra/solvers/solve.hpp"

namespace ergon {

Answer solve_by_matrix(const Automaton& model, const Question& question, const Budget& budget) {
  const auto weights = affine_weights(model);
  const auto least = question.objective == Objective::reach
                         ? Closure<EnergyFunction>(model, weights, budget).reach(question.accepting)
                         : buchi_by_omega(model, weights, question.accepting, budget);
  Answer answer = answer_from_least_energies(model, question, [&](StateId state) { return least[state]; });
  answer.statistics.engine = "matrix";
  if (question.witness && answer.verdict == Verdict::yes) {
    // The matrices forget paths, so the run comes from the graph engine.
    Question for_run = question;
    for_run.all_states = false;
    for_run.energy = Energy{witness_energy(question, answer)};
    answer.witness = solve_by_graph(model, for_run, budget).witness;
    if (!answer.witness) throw std::logic_error("the graph engine found no run where the matrix engine did");
  }
  return answer;
}

Automaton closure_of(const Automaton& model, const Budget& budget) {
  const Closure<EnergyFunction> closure(model, affine_weights(model), budget);
  Automaton result = model.without_edges();
  for (StateId source = 0; source < model.state_count(); ++source) {
    for (StateId target = 0; target < model.state_count(); ++target) {
      const EnergyFunction& best = closure.best(source, target);
      if (!best.domain().is_never()) result.add_edge(source, target, result.add_function(Function(best)));
    }
  }
  return result;
}

}  // namespace ergon
