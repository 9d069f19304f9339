#pragma once

#include <algorithm>
#include <functional>
#include <queue>
#include <vector>

#include "multidim/labels/setting.hpp"

namespace ergon::labels {

/// For one variable: a lower bound on what the way from the start to each state costs. It holds for the starts that do
/// not meet a `ceiling`, so it leaves out the ways that only those can pay for.
template <class Needs>
class StartBounds {
 public:
  using Number = typename Needs::Number;
  using Need = typename Needs::Need;

  /// Takes every state for the start.
  explicit StartBounds(StateId states) : bounds_(states, {0, Kind::known}) {}

  /// Dijkstra's algorithm, which scans a state again if a gain has improved it.
  StartBounds(const Setting& setting, const Needs& needs, std::size_t variable, const Need& ceiling)
      : bounds_(setting.model.state_count()) {
    if (ceiling == Needs::at_least(0)) return;
    constexpr std::int64_t lowest = -(std::int64_t{1} << 60);
    const std::size_t most_scans = 32 * (bounds_.size() + setting.model.edge_count());
    const std::size_t look_every = bounds_.size() / 4 + 4;
    std::vector<StateId> parents(bounds_.size(), no_node);
    using Entry = std::pair<Number, StateId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    bounds_[setting.question.from] = {0, Kind::known};
    queue.emplace(0, setting.question.from);
    for (std::size_t scans = 1; !queue.empty();) {
      setting.budget.check();
      const auto [cost, state] = queue.top();
      queue.pop();
      if (bounds_[state].kind != Kind::known || bounds_[state].cost != cost) continue;
      if (++scans > most_scans || cost < lowest || (scans % look_every == 0 && follows_cycle(parents, state))) {
        give_up_from(setting, state);
        continue;
      }
      for (const Arc& arc : setting.outgoing[state]) {
        Bound& next = bounds_[arc.state];
        const std::optional<Number> step = needs.cost(arc.edge, variable);
        if (!step || (arc.state == state && *step < 0)) give_up_from(setting, arc.state);
        if (next.kind == Kind::none) continue;
        const Number total = cost + *step;
        if (Needs::at_least(total) >= ceiling || (next.kind == Kind::known && next.cost <= total)) continue;
        next = {total, Kind::known};
        parents[arc.state] = state;
        queue.emplace(total, arc.state);
      }
    }
  }

  /// For a state that has a bound.
  const Number& cost(StateId state) const { return bounds_[state].cost; }

  /// What the start needs at least, to meet `need` in `state`.
  Need at_start(StateId state, const Need& need) const {
    const Bound& bound = bounds_[state];
    if (bound.kind == Kind::known) return std::max(need + bound.cost, Needs::at_least(0));
    return bound.kind == Kind::none ? Needs::at_least(0) : Needs::never();
  }

  /// The least need in `state` for which the start has to meet the ceiling. Pulling it over an edge gives no less than
  /// that of the edge's source.
  Need out_of_reach(StateId state, const Need& ceiling) const {
    const Bound& bound = bounds_[state];
    if (bound.kind == Kind::unreached) return Needs::at_least(0);
    if (bound.kind == Kind::none || ceiling == Needs::never()) return Needs::never();
    return std::max(ceiling - bound.cost, Needs::at_least(0));
  }

 private:
  enum class Kind : std::uint8_t { unreached, known, none };
  struct Bound {
    Number cost = 0;
    Kind kind = Kind::unreached;
  };

  /// A cycle of parents gains.
  static bool follows_cycle(const std::vector<StateId>& parents, StateId state) {
    for (std::size_t steps = 0; steps < parents.size() && state != no_node; ++steps) state = parents[state];
    return state != no_node;
  }

  /// To have no bound is always right, if the states that follow have none either.
  void give_up_from(const Setting& setting, StateId first) {
    if (std::exchange(bounds_[first].kind, Kind::none) == Kind::none) return;
    for (std::vector<StateId> fresh{first}; !fresh.empty();) {
      const StateId state = fresh.back();
      fresh.pop_back();
      for (const Arc& arc : setting.outgoing[state]) {
        if (std::exchange(bounds_[arc.state].kind, Kind::none) != Kind::none) fresh.push_back(arc.state);
      }
    }
  }

  std::vector<Bound> bounds_;
};

}  // namespace ergon::labels
