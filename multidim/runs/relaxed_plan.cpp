#include "multidim/runs/relaxed_plan.hpp"

#include <algorithm>

namespace ergon {
namespace {

/// Costs add up, and may double with each step. Beyond this they only follow the order of arrival.
constexpr std::uint32_t highest_cost = 4095;
constexpr Word most_wanted = Word{1} << 24;

}  // namespace

RelaxedPlan::RelaxedPlan(const WordNet& net)
    : net_(net), queue_(highest_cost + 1), wanted_(net.place_count()), position_(net.transitions.size(), unreached) {
  std::vector<std::vector<Need>> needs(net.place_count());
  for (TransitionId id = 0; id < net.transitions.size(); ++id) {
    const WordTransition& transition = net.transitions[id];
    const auto first = static_cast<std::uint32_t>(outputs_.size());
    for (const auto& [place, change] : transition.effect) {
      if (change > 0) outputs_.push_back(place);
    }
    nodes_.push_back({first, static_cast<std::uint32_t>(outputs_.size())});
    blank_.push_back({static_cast<std::int32_t>(transition.guard.size())});
    for (const auto& [place, count] : transition.guard) needs[place].push_back({count, id});
  }
  root_ = add_goal(net.goals.front(), unreached, needs);
  for (std::vector<Need>& each : needs) {
    std::ranges::stable_sort(each, {}, &Need::count);
    first_need_.push_back(static_cast<std::uint32_t>(needs_.size()));
    needs_.insert(needs_.end(), each.begin(), each.end());
  }
  first_need_.push_back(static_cast<std::uint32_t>(needs_.size()));
  for (std::uint32_t node = 0; node < blank_.size(); ++node) {
    if (blank_[node].lacking == 0) free_.push_back(node);
  }
  supporters_.resize(net.place_count());
}

std::uint32_t RelaxedPlan::add_goal(const WordGoal& goal, std::uint32_t parent, std::vector<std::vector<Need>>& needs) {
  const auto node = static_cast<std::uint32_t>(nodes_.size());
  nodes_.push_back({0, 0, parent});
  blank_.push_back({goal.kind == Condition::Kind::all ? static_cast<std::int32_t>(goal.parts.size()) : 1});
  parts_.emplace_back();
  if (goal.kind == Condition::Kind::at_least) needs[goal.least.place].push_back({goal.least.count, node});
  for (const WordGoal& part : goal.parts) {
    const std::uint32_t inner = add_goal(part, node, needs);
    parts_[node - net_.transitions.size()].push_back(inner);
  }
  return node;
}

/// One more need of the node is met, at this cost. Once all are, a transition offers tokens at the sum and one more.
inline void RelaxedPlan::satisfy(std::uint32_t node, std::uint32_t cost) {
  Progress& progress = progress_[node];
  progress.cost += cost;
  if (--progress.lacking != 0) return;
  const Node& reached = nodes_[node];
  const std::uint32_t total = std::min(highest_cost, progress.cost + 1);
  if (reached.parent != unreached) satisfy(reached.parent, total);
  work_ += 1 + reached.end_output - reached.first_output;
  for (std::uint32_t i = reached.first_output; i < reached.end_output; ++i) {
    const Place place = outputs_[i];
    if (total >= costs_[place]) continue;
    costs_[place] = total;
    supporters_[place] = node;
    queue_[total].push_back(place);
  }
}

/// Dijkstra's algorithm, until the goal is reached. A place that can get one more token can get any number.
bool RelaxedPlan::spread(const std::vector<Word>& marking) {
  progress_ = blank_;
  costs_.assign(net_.place_count(), unreached);
  order_.clear();
  work_ += (blank_.size() + 2 * costs_.size()) / 4;
  for (const std::uint32_t node : free_) {
    ++progress_[node].lacking;
    satisfy(node, 0);
  }
  for (Place place = 0; place < net_.place_count(); ++place) {
    for (std::uint32_t i = first_need_[place]; i < first_need_[place + 1] && needs_[i].count <= marking[place]; ++i) {
      ++work_;
      satisfy(needs_[i].node, 0);
    }
  }
  for (std::uint32_t cost = 0; cost <= highest_cost; ++cost) {
    for (std::size_t next = 0; next < queue_[cost].size() && progress_[root_].lacking > 0; ++next) {
      const Place place = queue_[cost][next];
      if (costs_[place] != cost) continue;
      order_.push_back(place);
      for (std::uint32_t i = first_need_[place + 1]; i-- > first_need_[place] && needs_[i].count > marking[place];) {
        ++work_;
        satisfy(needs_[i].node, cost);
      }
    }
    queue_[cost].clear();
  }
  work_ += highest_cost / 8;
  return progress_[root_].lacking <= 0;
}

void RelaxedPlan::want(Place place, Word lacking) {
  if (lacking > 0) wanted_[place] = std::max(wanted_[place], std::min(lacking, most_wanted));
}

void RelaxedPlan::want(const WordGoal& goal, std::uint32_t node, const std::vector<Word>& marking) {
  if (goal.kind == Condition::Kind::at_least) want(goal.least.place, goal.least.count - marking[goal.least.place]);
  const std::vector<std::uint32_t>& parts = parts_[node - net_.transitions.size()];
  const auto rank = [&](std::uint32_t part) { return std::pair(progress_[part].lacking > 0, progress_[part].cost); };
  const auto cheapest = std::ranges::min_element(parts, {}, rank);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (goal.kind == Condition::Kind::all || parts[i] == *cheapest) want(goal.parts[i], parts[i], marking);
  }
}

std::optional<Word> RelaxedPlan::estimate(const std::vector<Word>& marking) {
  firings_.clear();
  if (!spread(marking)) return std::nullopt;
  want(net_.goals.front(), root_, marking);
  Word total = 0;
  // A supporter needs only places that came before its own.
  for (auto place = order_.rbegin(); place != order_.rend(); ++place) {
    const Word wanted = std::exchange(wanted_[*place], 0);
    if (wanted == 0) continue;
    const TransitionId id = supporters_[*place];
    const WordTransition& transition = net_.transitions[id];
    if (position_[id] == unreached) {
      position_[id] = static_cast<std::uint32_t>(firings_.size());
      firings_.push_back({id, 0});
    }
    Word& times = firings_[position_[id]].times;
    const Word more = std::max<Word>(0, (wanted - 1) / count_at(transition.effect, *place) + 1 - times);
    times += more;
    total += more;
    work_ += 4 + transition.guard.size();
    for (const auto& [input, count] : transition.guard) {
      if (count > marking[input])
        want(input, count - marking[input] - (times - 1) * std::min<Word>(0, count_at(transition.effect, input)));
    }
  }
  for (const Firing& firing : firings_) position_[firing.transition] = unreached;
  std::ranges::reverse(firings_);
  return total;
}

}  // namespace ergon
