#include "multidim/runs/word_net.hpp"

#include <algorithm>
#include <map>

namespace ergon {
namespace {

std::optional<Word> within(const Rational& count, Word limit) {
  const std::optional<Word> word = count.to_int64();
  return word && *word >= -limit && *word <= limit ? word : std::nullopt;
}

Word finite_start(const Rational& count) { return within(count, most_words - 1).value_or(most_words - 1); }

/// Gives sums their places. Wherever a number is cut, the goal only gets harder.
class Sums {
 public:
  Sums(const Net& net, std::vector<Word>& initial) : net_(net), initial_(initial), with_(net.place_count) {}

  WordGoal goal_of(const Condition& condition) {
    WordGoal goal{condition.kind};
    for (const Condition& part : condition.parts) goal.parts.push_back(goal_of(part));
    if (condition.kind != Condition::Kind::at_least) return goal;
    const Marking& weights = condition.weights;
    const Rational start = dot(weights, net_.initial);
    if (condition.least > most_words || start <= -most_words) return {};
    const bool is_place = weights.size() == 1 && weights.front().count == 1;
    goal.least = {is_place ? weights.front().place : place_for(weights, start),
                  within(condition.least, most_words).value_or(-most_words)};
    return goal;
  }

  /// The sums that a place is in, with its weight.
  const Marking& with(Place place) const { return with_[place]; }

 private:
  Place place_for(const Marking& weights, const Rational& start) {
    const auto [entry, fresh] = places_.try_emplace(weights, initial_.size());
    if (!fresh) return entry->second;
    initial_.push_back(finite_start(start));
    for (const auto& [place, weight] : weights) {
      with_[place].push_back({entry->second, weight});
      // The sum counts on the fewest tokens in an open place, so a run must not choose more where that lowers it.
      if (weight < 0) initial_[place] = finite_start(count_at(net_.initial, place));
    }
    return entry->second;
  }

  const Net& net_;
  std::vector<Word>& initial_;
  std::map<Marking, Place> places_;
  std::vector<Marking> with_;
};

bool append_arcs(Arcs& arcs, const Marking& marking) {
  arcs.reserve(arcs.size() + marking.size());
  return std::ranges::all_of(marking, [&](const Tokens& tokens) {
    const std::optional<Word> count = within(tokens.count, most_change);
    if (count) arcs.push_back({tokens.place, *count});
    return count.has_value();
  });
}

}  // namespace

WordNet::WordNet(const Net& original, std::span<const NetQuery> queries, const Budget& budget)
    : initial(original.place_count) {
  for (const auto& [place, count] : original.initial) initial[place] = finite_start(count);
  for (Place place = 0; place < original.place_count; ++place) {
    if (original.open[place]) initial[place] = most_words;
  }
  Sums sums(original, initial);
  for (const NetQuery& query : queries) goals.push_back(sums.goal_of(excluded_by(query, {})));

  transitions.reserve(original.transitions.size());
  for (TransitionId id = 0; id < original.transitions.size(); ++id) {
    budget.check();
    const Transition& transition = original.transitions[id];
    if (!transition.is_plain()) continue;
    const Marking effect = add(transition.give, transition.take, -1);
    Marking on_sums;
    for (const auto& [place, change] : effect) {
      for (const auto& [sum, weight] : sums.with(place)) on_sums.push_back({sum, weight * change});
    }
    const bool takes_later = std::ranges::any_of(transition.give, [](const Tokens& each) { return each.count < 0; });
    WordTransition words{{}, {}, {id}};
    if ((takes_later ? append_arcs(words.guard, transition.with_full_guard().take)
                     : append_arcs(words.guard, transition.take)) &&
        append_arcs(words.effect, effect) && append_arcs(words.effect, normalized(std::move(on_sums))))
      transitions.push_back(std::move(words));
  }
  index();
}

void WordNet::index() {
  raisers.resize(initial.size());
  needers.resize(initial.size());
  for (auto* lists : {&raisers, &needers}) {
    for (std::vector<TransitionId>& list : *lists) list.clear();
  }
  for (TransitionId id = 0; id < transitions.size(); ++id) {
    for (const Arc& arc : transitions[id].guard) needers[arc.place].push_back(id);
    for (const auto& [place, change] : transitions[id].effect) {
      if (change > 0) raisers[place].push_back(id);
    }
  }
}

bool holds(const WordGoal& goal, const std::vector<Word>& marking) {
  const auto part_holds = [&](const WordGoal& part) { return holds(part, marking); };
  if (goal.kind == Condition::Kind::all) return std::ranges::all_of(goal.parts, part_holds);
  if (goal.kind == Condition::Kind::any) return std::ranges::any_of(goal.parts, part_holds);
  return marking[goal.least.place] >= goal.least.count;
}

}  // namespace ergon
