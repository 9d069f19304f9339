#include "encodings/timed/timed_graph.hpp"

namespace ergon {
namespace {

std::vector<Letter> letters_by_number(const TimedGraph& graph, const TimedLetters& letters) {
  std::vector<Letter> all;
  for (std::uint32_t number = 0; number < graph.discrete_states().size(); ++number)
    all.push_back(letters.of_state(graph.discrete_states()[number]));
  return all;
}

}  // namespace

LettersOf jump_letters(const TimedGraph& graph, const TimedQuestion& asked) {
  const TimedLetters letters(asked);
  return [&graph, &network = asked.network(), letters, of_targets = letters_by_number(graph, letters),
          one = std::vector<Letter>(1)](EdgeId edge) mutable -> const std::vector<Letter>* {
    const std::vector<EdgeId>* jump = graph.jump_of(edge);
    if (jump == nullptr || network.is_choice(jump->front())) return nullptr;
    const auto [source, target] = graph.automaton().edge(edge);
    one.front() = of_targets[graph.discrete_number(target)] | letters.of_jump(*jump, graph.has_delayed(source));
    return &one;
  };
}

/// For an infinite run, the first acceptance set (mask 1) has the edges that let time pass, so that time diverges.
/// Without a property, the second (mask 2) has the jumps into accepting locations.
Posed::Posed(const TimedGraph& graph, const TimedQuestion& asked) : graph_(graph), question_(asked.question) {
  const Automaton& automaton = graph.automaton();
  const std::vector<Letter> letters = letters_by_number(graph, TimedLetters(asked));
  const auto accepts = [&](StateId state) {
    return asked.property == nullptr && letters[graph.discrete_number(state)] != 0;
  };
  question_.from = 0;
  question_.accepting.assign(automaton.state_count(), true);
  if (asked.property == nullptr && question_.objective == Objective::reach) {
    for (StateId state = 0; state < automaton.state_count(); ++state)
      question_.accepting[state] = (accepts(state) && !graph.is_inside_delay(state)) || graph.is_at_horizon(state);
    const std::optional<Stay>& start = graph.discrete_states().stay(0);
    if (!start || !start->invariant.contains(std::vector<Rational>(asked.semantics.clock_count())))
      question_.accepting.front() = false;
    return;
  }
  question_.objective = Objective::buchi;
  question_.marks.sets = asked.property == nullptr ? 2 : 1;
  for (EdgeId edge = 0; edge < automaton.edge_count(); ++edge) {
    const bool is_accepting = graph.jump_of(edge) != nullptr && accepts(automaton.edge(edge).target);
    question_.marks.of_edges.push_back((graph.is_tick(edge) ? 1U : 0U) | (is_accepting ? 2U : 0U));
  }
  if (asked.property != nullptr)
    product_ = product(automaton, question_, jump_letters(graph, asked), *asked.property, asked.budget);
  Marks& marks = product_ ? product_->question.marks : question_.marks;
  for (EdgeId edge = 0; edge < model().edge_count(); ++edge) {
    if (graph.is_at_horizon(automaton.edge(product_ ? product_->origins[edge] : edge).source))
      marks.of_edges[edge] = Marks::all_of(marks.sets);
  }
}

}  // namespace ergon
