#include "multidim/automata/winners.hpp"

#include "models/automaton/replay.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/reach.hpp"

namespace ergon {
namespace {

/// The least natural number that is enough. If `known` is finite, that is.
Rational least_enough(const Level& known, const std::function<bool(const Rational&)>& is_enough) {
  Rational too_low = -1;
  Rational enough = known.value();
  while (!known.is_finite() && !is_enough(enough)) too_low = std::exchange(enough, 2 * enough + 1);
  while (enough - too_low > 1) {
    const Rational middle = floor((too_low + enough) / 2);
    (is_enough(middle) ? enough : too_low) = middle;
  }
  return enough;
}

bool is_affordable(const Energy& need, const OmegaConfiguration& configuration) {
  return std::ranges::equal(need, configuration.levels, [](const Rational& x, const Level& level) {
    return !level.is_finite() || x <= level.value();
  });
}

}  // namespace

Winners::Winners(const Automaton& model, const Question& question, const Budget& budget)
    : model_(model),
      question_(question),
      budget_(budget),
      incoming_(edges_by_state(model, true)),
      minimal_(model.state_count()) {}

std::optional<Winners::Id> Winners::find(const OmegaConfiguration& configuration) const {
  for (const Id id : minimal_[configuration.state]) {
    if (is_affordable(need(id), configuration)) return id;
  }
  return std::nullopt;
}

Rational Winners::least(const OmegaConfiguration& configuration, std::size_t variable) const {
  Rational result = need(find(configuration).value())[variable];
  for (const Id id : minimal_[configuration.state]) {
    if (is_affordable(need(id), configuration)) result = std::min(result, need(id)[variable]);
  }
  return result;
}

void Winners::offer(Entry entry) {
  std::vector<Id>& minimal = minimal_[entry.state];
  if (std::ranges::any_of(minimal, [&](Id id) { return is_at_most(need(id), entry.need); })) return;
  if (entries_.size() == none) throw LimitReached("the basis has outgrown 2^32 elements");
  std::erase_if(minimal, [&](Id id) {
    entries_[id].is_minimal = !is_at_most(entry.need, need(id));
    return !entries_[id].is_minimal;
  });
  minimal.push_back(static_cast<Id>(entries_.size()));
  waiting_.emplace(std::accumulate(entry.need.begin(), entry.need.end(), Rational()), minimal.back());
  entries_.push_back(std::move(entry));
}

Energy Winners::before(EdgeId edge, Energy goal) const {
  for (std::size_t i = 0; i < goal.size(); ++i)
    goal[i] = least_integer(model_.preimage(model_.update(edge, i), Threshold::at_least(goal[i])));
  return goal;
}

Level Winners::after(std::span<const Step> steps, std::size_t variable, const Rational& start) const {
  return energy_after(model_, steps, variable, start, budget_, question_.capacity_of(variable));
}

void Winners::add_lasso(const OmegaGraph& graph, OmegaGraph::Lasso lasso) {
  const OmegaConfiguration& knot = graph[lasso.knot];
  Energy energy;
  for (std::size_t i = 0; i < model_.dimension(); ++i)
    energy.push_back(
        least_enough(knot.levels[i], [&](const Rational& x) { return after(lasso.cycle, i, x) >= Level(x); }));
  offer({knot.state, std::move(energy), none, std::move(lasso.cycle)});
}

void Winners::add_path(const OmegaGraph& graph, Node node) {
  const Id goal = find(graph[node]).value();
  Entry entry{0, need(goal), goal, {}};
  for (; graph.origin(node).parent != no_node; node = graph.origin(node).parent) {
    budget_.check();
    if (graph.origin(node).pumped_from != no_node) pump(graph, node, entry);
    entry.need = before(graph.origin(node).edge, std::move(entry.need));
    entry.steps.push_back(Step::take(graph.origin(node).edge));
  }
  entry.state = graph[node].state;
  std::ranges::reverse(entry.steps);
  offer(std::move(entry));
}

/// Repeats the cycle that gave the node a new ω until what its edge gives is enough. The cycle may lose in the
/// variables that were ω already, which then need more.
void Winners::pump(const OmegaGraph& graph, Node node, Entry& reversed) const {
  const OmegaGraph::Origin& origin = graph.origin(node);
  const OmegaConfiguration arrival = graph.moves().after(graph[origin.parent], origin.edge).value();
  if (is_affordable(reversed.need, arrival)) return;
  const std::vector<Step> cycle = graph.path(origin.pumped_from, node);
  const auto reaches = [&](const Step& step, std::size_t i, const Rational& x) {
    return after({&step, 1}, i, x) >= Level(reversed.need[i]);
  };
  std::vector<std::size_t> changed;
  for (std::size_t i = 0; i < model_.dimension(); ++i) {
    if (std::ranges::any_of(cycle, [&](const Step& step) { return model_.update(step.action().edge, i) != Update(); }))
      changed.push_back(i);
  }
  const auto is_enough = [&](const Rational& more) {
    const Step step = Step::repeat(1 + more, cycle);
    return std::ranges::all_of(changed, [&](std::size_t i) {
      return !arrival.levels[i].is_finite() || reaches(step, i, arrival.levels[i].value());
    });
  };
  const Step& step = reversed.steps.emplace_back(Step::repeat(1 + least_enough(Level::unbounded(), is_enough), cycle));
  for (const std::size_t i : changed)
    reversed.need[i] = least_enough(arrival.levels[i], [&](const Rational& x) { return reaches(step, i, x); });
}

void Winners::pull_back(std::size_t effort) {
  constexpr std::size_t comparisons_in_a_step = 32;
  for (std::size_t done = 0; done < effort && !waiting_.empty();) {
    budget_.check();
    const Id id = waiting_.top().second;
    waiting_.pop();
    if (!entries_[id].is_minimal) continue;
    for (const EdgeId edge : incoming_[entries_[id].state]) {
      const StateId source = model_.edge(edge).source;
      done += 1 + minimal_[source].size() / comparisons_in_a_step;
      Energy energy = before(edge, need(id));
      if (question_.capped(energy) == energy) offer({source, std::move(energy), id, {Step::take(edge)}});
    }
  }
}

Witness Winners::run(Id id, Energy energy) const {
  Witness run{std::move(energy), {}, {}};
  for (; entries_[id].next != none; id = entries_[id].next)
    std::ranges::copy(entries_[id].steps, std::back_inserter(run.prefix));
  run.cycle = entries_[id].steps;
  const auto arrive = [&] {
    return choose_amounts(model_, run.prefix, question_.capped(run.energy), need(id), budget_, question_.capacities);
  };
  Energy arrival = arrive();
  // A cycle may not return to a nearly full battery. After one pass it does return with no less.
  for (std::size_t i = 0; i < arrival.size(); ++i) {
    if (!question_.capacity_of(i) || after(run.cycle, i, arrival[i]) >= Level(arrival[i])) continue;
    std::ranges::copy(run.cycle, std::back_inserter(run.prefix));
    arrival = arrive();
    break;
  }
  choose_amounts(model_, run.cycle, arrival, arrival, budget_, question_.capacities);
  return with_earlier_cycle(std::move(run));
}

/// Where prefix and cycle end alike, the cycle can often begin that much earlier.
Witness Winners::with_earlier_cycle(Witness run) const {
  Witness shorter = run;
  const auto is_same = [](const Step& a, const Step& b) {
    return !a.is_repeat() && !b.is_repeat() && a.action().edge == b.action().edge && a.action().to == b.action().to;
  };
  const auto [in_prefix, in_cycle] = std::mismatch(shorter.prefix.rbegin(), shorter.prefix.rend(),
                                                   shorter.cycle.rbegin(), shorter.cycle.rend(), is_same);
  if (in_prefix == shorter.prefix.rbegin()) return run;
  shorter.prefix.erase(in_prefix.base(), shorter.prefix.end());
  std::rotate(shorter.cycle.begin(), in_cycle.base(), shorter.cycle.end());
  const Energy start = question_.capped(run.energy);
  for (std::size_t i = 0; i < start.size(); ++i) {
    const Level arrival = after(shorter.prefix, i, start[i]);
    if (!arrival.is_finite()) return run;
    const Level again = after(shorter.cycle, i, arrival.value());
    if (!again.is_finite() || again < arrival) return run;
  }
  return shorter;
}

}  // namespace ergon
