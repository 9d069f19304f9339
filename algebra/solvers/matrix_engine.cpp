#include "algebra/graph/weights.hpp"
#include "algebra/matrix/closure.hpp"
#include "algebra/solvers/least_energies.hpp"
#include "algebra/solvers/solve.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/transform.hpp"
#include "models/function/monotone_function.hpp"

namespace ergon {

namespace {

/// Calls `run` with the weights of the model's class.
template <class Run>
auto with_weights(const Automaton& model, Run run) {
  const ModelClass model_class = classify(model);
  if (model_class.flat) {
    std::vector<MonotoneFunction> functions;
    for (const Function& f : model.functions()) functions.emplace_back(f.affine());
    return run(FunctionWeights<MonotoneFunction>(functions));
  }
  if (!model_class.polynomial) return run(affine_weights(model));
  const std::vector<PolynomialFunction> functions = polynomial_functions(model);
  return run(FunctionWeights<PolynomialFunction>(functions));
}

template <class F>
class TypedClosure : public AnyClosure {
 public:
  explicit TypedClosure(Closure<F> closure) : closure_(std::move(closure)) {}

  Function best(StateId source, StateId target) const override { return Function(closure_.best(source, target)); }

  std::vector<RealThreshold> least(Objective objective, const StateSet& accepting) const override {
    std::vector<RealThreshold> result;
    for (const auto& u : objective == Objective::reach ? closure_.reach(accepting) : closure_.buchi(accepting))
      result.push_back(u.is_never() ? RealThreshold{} : RealThreshold(u.bound(), u.is_strict()));
    return result;
  }

 private:
  Closure<F> closure_;
};

}  // namespace

Answer solve_by_matrix(const Automaton& given, const Question& question, const Budget& budget) {
  const Automaton model = question.capacity ? with_capacity(given, *question.capacity) : given;
  Answer answer = with_weights(model, [&]<class Weights>(const Weights& weights) {
    const auto least = question.objective == Objective::reach
                           ? Closure<typename Weights::Function>(model, weights, budget).reach(question.accepting)
                           : buchi_by_omega(model, weights, question.accepting, budget);
    return answer_from_least_energies(model, question, [&](StateId state) {
      return !question.capacity || least[state].contains(*question.capacity)
                 ? least[state]
                 : std::remove_cvref_t<decltype(least[state])>{};
    });
  });
  answer.statistics.engine = "matrix";
  if (question.witness && answer.verdict == Verdict::yes) {
    // The matrices forget paths, so the run comes from the graph engine.
    Question for_run = question;
    for_run.all_states = false;
    for_run.energy = Energy{witness_energy(question, answer)};
    answer.witness = solve_by_graph(given, for_run, budget).witness;
    if (!answer.witness) throw std::logic_error("the graph engine found no run where the matrix engine did");
  }
  return answer;
}

std::unique_ptr<AnyClosure> make_closure(const Automaton& model, const Budget& budget) {
  return with_weights(model, [&]<class Weights>(const Weights& weights) -> std::unique_ptr<AnyClosure> {
    using F = typename Weights::Function;
    return std::make_unique<TypedClosure<F>>(Closure<F>(model, weights, budget));
  });
}

Automaton closure_of(const Automaton& model, const AnyClosure& closure) {
  Automaton result = model.without_edges();
  for (StateId source = 0; source < model.state_count(); ++source) {
    for (StateId target = 0; target < model.state_count(); ++target) {
      Function best = closure.best(source, target);
      if (best.is_polynomial() || !best.affine().domain().is_never())
        result.add_edge(source, target, result.add_function(std::move(best)));
    }
  }
  return result;
}

}  // namespace ergon
