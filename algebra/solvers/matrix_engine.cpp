#include "algebra/graph/weights.hpp"
#include "algebra/matrix/closure.hpp"
#include "algebra/solvers/least_energies.hpp"
#include "algebra/solvers/solve.hpp"
#include "models/automaton/classify.hpp"

namespace ergon {

namespace {

/// Calls `run` with the weights of the model's class.
template <class Run>
auto with_weights(const Automaton& model, Run run) {
  if (!classify(model).polynomial) return run(affine_weights(model));
  const std::vector<PolynomialFunction> functions = polynomial_functions(model);
  return run(FunctionWeights<PolynomialFunction>(functions));
}

}  // namespace

Answer solve_by_matrix(const Automaton& model, const Question& question, const Budget& budget) {
  Answer answer = with_weights(model, [&]<class Weights>(const Weights& weights) {
    const auto least = question.objective == Objective::reach
                           ? Closure<typename Weights::Function>(model, weights, budget).reach(question.accepting)
                           : buchi_by_omega(model, weights, question.accepting, budget);
    return answer_from_least_energies(model, question, [&](StateId state) { return least[state]; });
  });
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
  return with_weights(model, [&]<class Weights>(const Weights& weights) {
    const Closure<typename Weights::Function> closure(model, weights, budget);
    Automaton result = model.without_edges();
    for (StateId source = 0; source < model.state_count(); ++source) {
      for (StateId target = 0; target < model.state_count(); ++target) {
        const auto& best = closure.best(source, target);
        if (!best.domain().is_never()) result.add_edge(source, target, result.add_function(Function(best)));
      }
    }
    return result;
  });
}

}  // namespace ergon
