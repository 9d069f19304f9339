#include "multidim/runs/trail.hpp"

#include <algorithm>
#include <limits>

namespace ergon {
namespace {

/// Raises `needed` to a marking in which the goal holds, and that is at or below `marking`, where it does.
void require(const WordGoal& goal, const std::vector<Word>& marking, std::vector<Word>& needed) {
  if (goal.kind == Condition::Kind::at_least)
    needed[goal.least.place] = std::max(needed[goal.least.place], goal.least.count);
  for (const WordGoal& part : goal.parts) {
    if (goal.kind == Condition::Kind::any && !holds(part, marking)) continue;
    require(part, marking, needed);
    if (goal.kind == Condition::Kind::any) return;
  }
}

/// What the open places have to start with for the run, and for any monotone comparison to hold at any time if the
/// search thought so.
Marking open_start(const Net& original, std::span<const NetQuery> queries, const Trail& trail,
                   const std::vector<NetStep>& steps) {
  Marking spare;
  for (const Trail::Hit& hit : trail.hits) {
    const auto* reach = std::get_if<CanReach>(&queries[hit.goal]);
    if (reach == nullptr) continue;
    for_each_comparison(reach->condition, [&](const Condition& sum) {
      if (sum.weights.size() == 1 && sum.weights.front().count == 1)
        spare = join(spare, {{sum.weights.front().place, sum.least}});
    });
  }
  // A place that lowers a sum was not taken to be open.
  std::vector<bool> is_open = original.open;
  for (const NetQuery& query : queries) {
    const Condition condition = excluded_by(query, {});
    for_each_comparison(condition, [&](const Condition& sum) {
      for (const auto& [place, weight] : sum.weights) is_open[place] = is_open[place] && weight > 0;
    });
  }
  Marking start = add(summarize(original, steps).hurdle, spare);
  std::erase_if(start, [&](const Tokens& tokens) { return !is_open[tokens.place]; });
  return start;
}

}  // namespace

/// Going backward, `needed` is a marking from which the rest of what is kept can fire. It stays at or below the
/// marking of the whole trail, so a firing is kept only as often as that takes.
void shorten(const WordNet& net, Trail& trail) {
  constexpr Word nothing = std::numeric_limits<Word>::min();
  trail.firings.resize(trail.hits.empty() ? 0 : trail.hits.back().firings);
  std::vector<Word> marking = net.initial;
  for (const auto& [id, times] : trail.firings) {
    for (const auto& [place, change] : net.transitions[id].effect) marking[place] += change * times;
  }
  std::vector<Word> needed(net.place_count(), nothing);
  std::vector<Firing> kept;
  auto hit = trail.hits.rbegin();
  for (std::size_t position = trail.firings.size();; --position) {
    for (; hit != trail.hits.rend() && hit->firings == position; ++hit) {
      const WordGoal& goal = net.goals[hit->goal];
      if (hit->is_record) needed[goal.least.place] = marking[goal.least.place];
      if (!hit->is_record) require(goal, marking, needed);
      hit->firings = kept.size();
    }
    if (position == 0) break;
    const auto [id, all_times] = trail.firings[position - 1];
    const WordTransition& transition = net.transitions[id];
    Word times = 0;
    for (const auto& [place, change] : transition.effect) {
      marking[place] -= change * all_times;
      if (needed[place] > marking[place]) times = std::max(times, (needed[place] - marking[place] - 1) / change + 1);
    }
    if (times == 0) continue;
    kept.push_back({id, times});
    for (const auto& [place, change] : transition.effect) {
      if (needed[place] != nothing) needed[place] -= change * times;
    }
    for (const auto& [place, count] : transition.guard)
      needed[place] =
          std::max(needed[place], count - std::min<Word>(0, count_at(transition.effect, place)) * (times - 1));
  }
  for (Trail::Hit& each : trail.hits) each.firings = kept.size() - each.firings;
  trail.firings.assign(kept.rbegin(), kept.rend());
}

TracedRun trace(const Net& original, std::span<const NetQuery> queries, const WordNet& net, Trail trail) {
  shorten(net, trail);
  TracedRun result;
  std::vector<NetStep>& steps = result.run.steps;
  std::size_t done = 0;
  for (const Trail::Hit& hit : trail.hits) {
    while (done < hit.firings) {
      const TransitionId id = trail.firings[done].transition;
      Rational times;
      for (; done < hit.firings && trail.firings[done].transition == id; ++done) times += trail.firings[done].times;
      std::vector<NetStep> body;
      for (const TransitionId part : net.transitions[id].origin) body.push_back(NetStep::take(part));
      append_repeat(steps, times, std::move(body));
    }
    result.steps_at_hits.push_back(steps.size());
  }
  Marking start = original.initial;
  if (std::ranges::count(original.open, true) > 0) start = join(start, open_start(original, queries, trail, steps));
  result.run.marking.resize(original.place_count);
  for (const auto& [place, count] : start) result.run.marking[place] = count;
  return result;
}

}  // namespace ergon
