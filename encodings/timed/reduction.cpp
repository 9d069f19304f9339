#include "encodings/timed/reduction.hpp"

#include <set>

#include "encodings/timed/schedule.hpp"

namespace ergon {
namespace {

/// Under a capacity, a run may have to spend what edges give it in ever so many short delays.
ClockGraphOptions options_for(const TimedQuestion& asked, Precision precision, bool capped) {
  const bool has_weights =
      std::ranges::any_of(asked.network().edges, [](const auto& edge) { return edge.weight != 0; });
  return {precision, asked.tracks_delay(), precision == Precision::optimistic && capped && has_weights};
}

}  // namespace

TimedReduction::TimedReduction(const TimedQuestion& asked, Precision precision, bool capped)
    : asked_(asked),
      capped_(capped),
      graph_(asked.semantics, options_for(asked, precision, capped), asked.budget),
      complete_(share_delays()),
      posed_(graph_, asked) {}

bool TimedReduction::share_delays() {
  if (asked_.property == nullptr || !graph_.has_inner_weights()) return graph_.add_shared_delays(1, 1);
  const LettersOf letters_of = jump_letters(graph_, asked_);
  std::set<Letter> letters;
  for (EdgeId edge = 0; edge < graph_.automaton().edge_count(); ++edge) {
    if (const std::vector<Letter>* one = letters_of(edge)) letters.insert(one->front());
  }
  return graph_.add_shared_delays(asked_.property->count_states({letters.begin(), letters.end()}),
                                  asked_.property->set_count());
}

bool TimedReduction::is_exact() const {
  const bool weights_matter =
      asked_.question.objective == Objective::reach ? graph_.has_inner_weights() : graph_.has_weights();
  return complete_ && !asked_.tracks_delay() && !graph_.has_strict_bounds() && !(capped_ && weights_matter);
}

Answer TimedReduction::lift(Answer answer) const {
  if (const auto* run = answer.witness.find<Witness>()) {
    const std::optional<Rational> capacity = answer.least_capacity ? answer.battery() : question().capacity;
    answer.witness = schedule(asked_.semantics, graph_, posed_.project(*run), capacity, asked_.budget);
  }
  answer.statistics.counts["states"] = model().state_count();
  answer.statistics.counts["edges"] = model().edge_count();
  return answer;
}

Answer only_asked(Answer answer, const Question& question) {
  if (!question.witness) answer.witness.reset();
  if (question.energy || answer.least.find<Threshold>() == nullptr) answer.least.reset();
  answer.states.reset();
  return answer;
}

}  // namespace ergon
