#include "algebra/bands/solve.hpp"
#include "algebra/graph/weights.hpp"
#include "algebra/graph/witness_builder.hpp"
#include "algebra/solvers/least_energies.hpp"
#include "algebra/solvers/solve.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/replay.hpp"

namespace ergon {
namespace {

template <class Weights>
using Anchors = std::vector<typename BackwardSearch<Weights>::Anchor>;

template <class Weights>
typename Weights::Need limit_of(const Question& question) {
  return question.capacity ? Weights::afforded_by(*question.capacity) : typename Weights::Need{};
}

template <class Weights>
Answer search_backward(const Automaton& model, const SearchGraph& graph, const Weights& weights,
                       const Question& question, Anchors<Weights>& anchors, const Budget& budget) {
  const auto note_bound = [&](const typename Weights::Need& need) {
    if (!budget.is_about(model)) return;
    budget.note("energy " + to_string(Weights::rational_part(need)) + " suffices in " + model.name(question.from));
  };
  const BackwardSearch<Weights> search(graph, weights, question, limit_of<Weights>(question), budget, note_bound);
  Answer answer = answer_from_least_energies(model, question,
                                             [&](StateId state) { return Weights::threshold(search.least(state)); });
  answer.statistics.counts = {{"scans", search.scans()}, {"jumps", search.jumps()}};
  anchors = search.anchors();
  return answer;
}

/// The search for full batteries may take many rounds to find that there is no cycle, which is quick to see without
/// the capacity.
template <class Weights>
bool fails_without_capacity(const SearchGraph& graph, const Weights& weights, Question question, const Budget& budget) {
  if (!question.capacity || question.objective != Objective::buchi || question.all_states) return false;
  question.witness = false;
  return BackwardSearch<Weights>(graph, weights, question, {}, budget).least(question.from).is_never();
}

template <class Weights>
Answer solve_backward(const Automaton& model, const Weights& weights, const Question& question, const Budget& budget) {
  const SearchGraph graph = backward_graph(model, question.accepting, budget);
  if (fails_without_capacity(graph, weights, question, budget)) {
    return answer_from_least_energies(model, question,
                                      [](StateId /*state*/) { return Weights::threshold(typename Weights::Need{}); });
  }
  Anchors<Weights> anchors;
  Answer answer = search_backward(model, graph, weights, question, anchors, budget);
  if (question.witness && answer.verdict == Verdict::yes) {
    WitnessBuilder<Weights> builder(model, question, graph, {&weights, limit_of<Weights>(question)}, budget);
    answer.witness = builder.build(witness_energy(question, answer), anchors);
  }
  return answer;
}

Answer solve_forward(const Automaton& model, const Question& question, const Budget& budget) {
  const std::optional<Route> route = find_route(model, question, budget);
  Answer answer;
  answer.verdict = verdict_of(route.has_value());
  if (route && question.witness) {
    Walker walker(model, question, question.energy->front(), budget);
    walker.follow(*route);
    answer.witness = Witness{*question.energy, walker.take_steps(), {}};
  }
  return answer;
}

/// A witness is planned from the exact energy, which has to be a machine word too.
bool fits_integers(const Automaton& model, const Question& question) {
  const Rational energy = question.energy && question.witness ? question.capped(question.energy->front()) : 0;
  const Rational capacity = question.capacity.value_or(0);
  return (!question.witness || (energy.is_integer() && capacity.is_integer())) &&
         IntegerWeights::applies_to(model, std::max(energy, capacity));
}

}  // namespace

Answer solve_by_graph(const Automaton& model, const Question& question, const Budget& budget) {
  Answer answer;
  const ModelClass model_class = classify(model);
  if (model_class.flat) {
    answer = solve_by_bands(model, question, budget);
    answer.statistics.engine = "graph";
    return answer;
  }
  if (model_class.polynomial) {
    const std::vector<PolynomialFunction> functions = polynomial_functions(model);
    answer = solve_backward(model, FunctionWeights<PolynomialFunction>(functions), question, budget);
  } else if (question.objective == Objective::reach && question.energy && !question.all_states && !question.capacity) {
    answer = solve_forward(model, question, budget);
  } else if (fits_integers(model, question)) {
    answer = solve_backward(model, IntegerWeights{}, question, budget);
  } else {
    answer = solve_backward(model, affine_weights(model), question, budget);
  }
  answer.statistics.engine = "graph";
  if (answer.witness) replay(model, question, answer.witness.get<Witness>(), budget);
  return answer;
}

}  // namespace ergon
