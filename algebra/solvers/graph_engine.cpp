#include <unordered_map>

#include "ergon/algebra/graph/backward_search.hpp"
#include "ergon/algebra/graph/forward_search.hpp"
#include "ergon/algebra/graph/weights.hpp"
#include "ergon/algebra/model/replay.hpp"
#include "ergon/algebra/solvers/least_energies.hpp"
#include "ergon/algebra/solvers/solve.hpp"

namespace ergon {
namespace {

using Anchors = std::unordered_map<StateId, Threshold>;

template <class Weights>
Answer search_backward(const Automaton& model, const Weights& weights, const Question& question, Anchors& anchors,
                       const Budget& budget) {
  const BackwardSearch<Weights> search(model, weights, question, budget);
  Answer answer = answer_from_least_energies(
      model, question, [&](StateId state) -> Threshold { return Weights::threshold(search.least(state)); });
  answer.statistics.counts = {{"scans", search.scans()}, {"jumps", search.jumps()}};
  for (const auto& [state, need] : search.anchors()) anchors[state] = Weights::threshold(need);
  return answer;
}

Goals goals_of(const Question& question, const Anchors& anchors) {
  if (question.objective == Objective::reach) {
    return [&](StateId state) { return question.accepting[state] ? Threshold::always() : Threshold::never(); };
  }
  return [&](StateId state) {
    const auto anchor = anchors.find(state);
    return anchor == anchors.end() ? Threshold::never() : anchor->second;
  };
}

Route promised(std::optional<Route> route) {
  if (!route) throw std::logic_error("the forward search found no run where the backward search did");
  return *std::move(route);
}

Witness build_witness(const Automaton& model, const Question& question, const Route& route, Rational energy,
                      const Budget& budget) {
  Witness witness{{energy}, {}, {}};
  append_route(model, route, energy, witness.prefix, budget);
  if (question.objective == Objective::buchi) {
    StateId anchor = question.from;
    for (const auto* path : {&route.approach, &route.onward}) {
      if (!path->empty()) anchor = model.edge(path->back()).target;
    }
    const Route cycle = promised(find_cycle(model, anchor, energy, question.accepting, budget));
    append_route(model, cycle, energy, witness.cycle, budget);
  }
  replay(model, question, witness, budget);
  return witness;
}

}  // namespace

Answer solve_by_graph(const Automaton& model, const Question& question, const Budget& budget) {
  Answer answer;
  Anchors anchors;
  const Goals goals = goals_of(question, anchors);
  std::optional<Route> route;
  if (question.objective == Objective::reach && question.energy && !question.all_states) {
    route = find_route(model, question.from, question.energy->front(), goals, budget);
    answer.verdict = verdict_of(route.has_value());
  } else if (IntegerWeights::applies_to(model)) {
    answer = search_backward(model, IntegerWeights{}, question, anchors, budget);
  } else {
    answer = search_backward(model, affine_weights(model), question, anchors, budget);
  }
  answer.statistics.engine = "graph";
  if (question.witness && answer.verdict == Verdict::yes) {
    const Rational energy = witness_energy(question, answer);
    if (!route) route = promised(find_route(model, question.from, energy, goals, budget));
    answer.witness = build_witness(model, question, *route, energy, budget);
  }
  return answer;
}

}  // namespace ergon
