#include "encodings/timed/reduction.hpp"

#include <set>

#include "encodings/timed/schedule.hpp"

namespace ergon {

TimedReduction::TimedReduction(const TimedSemantics& semantics, const Question& question, Property* property,
                               ClockGraphOptions options, const Budget& budget)
    : semantics_(semantics), graph_(semantics, options, budget), question_(question) {
  question_.from = 0;
  if (property != nullptr) {
    multiply(*property, budget);
    return;
  }
  complete_ = graph_.add_shared_delays(1, 1);
  const std::vector<Letter> accepting =
      location_letters([&](std::uint32_t location) { return question.accepting[location] ? 1 : 0; });
  const auto accepts = [&](StateId state) { return accepting[graph_.discrete_number(state)] != 0; };
  if (question.objective == Objective::buchi) {
    add_marks([&](EdgeId edge) { return accepts(graph_.automaton().edge(edge).target); });
    return;
  }
  question_.accepting.clear();
  for (StateId state = 0; state < graph_.automaton().state_count(); ++state)
    question_.accepting.push_back(accepts(state) && !graph_.is_sharing(state));
  const std::optional<Stay> start = semantics.stay(semantics.initial());
  if (!start || !start->invariant.intervals.front().contains(0)) question_.accepting.front() = false;
}

Answer TimedReduction::lift(Answer answer, const Budget& budget) const {
  if (const auto* run = answer.witness.find<Witness>()) {
    const std::optional<Rational> capacity = answer.least_capacity ? answer.battery() : question_.capacity;
    answer.witness = schedule(semantics_, graph_, product_ ? product_->project(*run) : *run, capacity, budget);
  }
  answer.statistics.counts["states"] = model().state_count();
  answer.statistics.counts["edges"] = model().edge_count();
  return answer;
}

/// For each discrete state, the union over its locations.
std::vector<Letter> TimedReduction::location_letters(const std::function<Letter(std::uint32_t)>& of_location) const {
  std::vector<Letter> by_location;
  for (std::uint32_t location = 0; location < semantics_.network().locations.size(); ++location)
    by_location.push_back(of_location(location));
  std::vector<Letter> letters(graph_.discrete_count());
  for (StateId state = 0; state < graph_.automaton().state_count(); ++state) {
    for (const std::int64_t location : semantics_.locations(graph_.discrete_state(state))) {
      letters[graph_.discrete_number(state)] |= by_location[static_cast<std::size_t>(location)];
    }
  }
  return letters;
}

/// Sets up the acceptance. The first set (mask 1) has the edges that let time pass, so that time diverges. If there is
/// `accepts`, the second (mask 2) has the jumps that it holds of.
void TimedReduction::add_marks(const std::function<bool(EdgeId)>& accepts) {
  question_.objective = Objective::buchi;
  question_.accepting.assign(graph_.automaton().state_count(), true);
  question_.marks.sets = accepts ? 2 : 1;
  for (EdgeId edge = 0; edge < graph_.automaton().edge_count(); ++edge) {
    const bool is_jump = graph_.meaning(edge).kind == ClockGraph::Meaning::Kind::jump;
    question_.marks.of_edges.push_back(graph_.is_tick(edge) ? 1 : (is_jump && accepts && accepts(edge) ? 2 : 0));
  }
}

void TimedReduction::multiply(Property& property, const Budget& budget) {
  const TimedNetwork& network = semantics_.network();
  const auto letter_where = [&](const std::function<bool(const std::string&)>& holds) {
    Letter letter = 0;
    for (std::size_t i = 0; i < property.propositions().size(); ++i)
      letter |= holds(property.propositions()[i]) ? Letter{1} << i : 0;
    return letter;
  };
  const std::vector<Letter> of_targets = location_letters([&](std::uint32_t location) {
    return letter_where([&](const std::string& name) { return network.is_called(location, name); });
  });
  std::vector<Letter> of_events;
  for (const std::string& event : network.events)
    of_events.push_back(letter_where([&](const std::string& name) { return name == event; }));
  const Letter of_delay = letter_where([](const std::string& name) { return name == time_passed; });

  std::vector<Letter> one(1);
  const LettersOf letters_of = [&](EdgeId edge) -> const std::vector<Letter>* {
    if (graph_.meaning(edge).kind != ClockGraph::Meaning::Kind::jump) return nullptr;
    if (network.is_choice(graph_.edges_of_jump(graph_.meaning(edge).jump).front())) return nullptr;
    const auto [source, target] = graph_.automaton().edge(edge);
    one.front() = of_targets[graph_.discrete_number(target)] | (graph_.has_delayed(source) ? of_delay : 0);
    for (const EdgeId taken : graph_.edges_of_jump(graph_.meaning(edge).jump))
      one.front() |= of_events[network.edges[taken].event];
    return &one;
  };
  if (graph_.has_inner_weights()) {
    std::set<Letter> letters;
    for (EdgeId edge = 0; edge < graph_.automaton().edge_count(); ++edge) {
      if (letters_of(edge) != nullptr) letters.insert(one.front());
    }
    complete_ = graph_.add_shared_delays(property.count_states({letters.begin(), letters.end()}), property.set_count());
  }
  add_marks({});
  product_ = product(graph_.automaton(), question_, letters_of, property, budget);
}

}  // namespace ergon
