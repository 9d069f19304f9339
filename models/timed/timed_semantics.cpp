#include "models/timed/timed_semantics.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace ergon {

bool Zone::contains(std::span<const Rational> clocks) const {
  return std::ranges::equal(intervals, clocks, &ClockInterval::contains) &&
         std::ranges::none_of(differences, [&](const Difference& each) {
           return each.end.contains(clocks[each.clock] - clocks[each.minus]);
         });
}

bool Zone::closure_contains(std::span<const Rational> clocks) const {
  const auto touches = [](const ClockInterval& interval, const Rational& clock) {
    return clock >= interval.from.bound() && (interval.end.is_never() || clock <= interval.end.bound());
  };
  return std::ranges::equal(intervals, clocks, touches) &&
         std::ranges::all_of(differences, [&](const Difference& each) {
           return clocks[each.clock] - clocks[each.minus] <= each.end.bound();
         });
}

bool Zone::is_plainly_empty() const {
  return std::ranges::any_of(intervals, [](const ClockInterval& each) { return each.from >= each.end; });
}

TimedSemantics::TimedSemantics(const TimedNetwork& network, Timing timing, Rational reserve)
    : network_(network), timing_(std::move(timing)), reserve_(std::move(reserve)), leaving_(network.locations.size()) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> uses;
  bool some_weak = false;
  for (const auto& participants : network.synchronisations) {
    for (const auto& [process, event, weak] : participants) {
      ++uses[{process, event}];
      some_weak = some_weak || weak;
    }
  }
  for (const auto& participants : network.synchronisations) {
    std::vector<std::size_t> order(participants.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return participants[i].process; });
    const auto is_shared = [&](const TimedNetwork::Participant& each) { return uses[{each.process, each.event}] > 1; };
    synchronisations_.push_back({std::move(order), some_weak && std::ranges::count_if(participants, is_shared) > 1});
  }
  has_priorities_ =
      std::ranges::any_of(network.locations, [](const auto& each) { return each.chooses || each.committed; });
  for (EdgeId id = 0; id < network.edges.size(); ++id) {
    const TimedNetwork::TimedEdge& edge = network.edges[id];
    leaving_[edge.source].push_back(id);
    synchronised_.push_back(uses.contains({network.locations[edge.source].process, edge.event}));
  }
}

DiscreteState TimedSemantics::initial() const {
  DiscreteState state;
  for (const TimedNetwork::Process& process : network_.processes) state.push_back(process.initial);
  for (const TimedNetwork::Variable& variable : network_.variables)
    state.insert(state.end(), variable.size, variable.initial);
  return state;
}

/// From left to right, up to the first condition that fails. The zone may be left empty.
bool TimedSemantics::restrict(const Guard& guard, const DiscreteState& state, Zone& zone) const {
  std::size_t next = 0;
  const auto holds_up_to = [&](std::size_t end) {
    while (next < end && evaluate(network_, guard.conditions[next], state) != 0) ++next;
    return next == end;
  };
  const auto number_of = [&](const Expression& clock) {
    return static_cast<std::size_t>(evaluate(network_, clock, state).to_int64().value());
  };
  for (const ClockBound& each : guard.bounds) {
    if (!holds_up_to(each.after)) return false;
    const std::size_t clock = number_of(each.clock);
    const std::optional<std::size_t> minus = each.minus ? std::optional(number_of(*each.minus)) : std::nullopt;
    const Rational bound = evaluate(network_, each.bound, state);
    ClockInterval& interval = zone.intervals[clock];
    if (minus) {
      const Zone::Difference difference = each.upper ? Zone::Difference{clock, *minus, {bound, !each.strict}}
                                                     : Zone::Difference{*minus, clock, {-bound, !each.strict}};
      if (clock == *minus && difference.end.contains(0)) return false;
      if (clock != *minus) zone.differences.push_back(difference);
    } else if (each.upper) {
      interval.end = std::min(interval.end, Threshold(bound, !each.strict));
    } else {
      interval.from = std::max(interval.from, Threshold(bound, each.strict));
    }
  }
  return holds_up_to(guard.conditions.size());
}

/// Whether the invariant of some initial location holds.
bool TimedSemantics::can_start(std::size_t choosing, const DiscreteState& state) const {
  return std::ranges::any_of(leaving_[choosing], [&](EdgeId id) {
    Zone zone{std::vector<ClockInterval>(clock_count())};
    return restrict(network_.locations[network_.edges[id].target].invariant, state, zone) &&
           zone.contains(std::vector<Rational>(clock_count()));
  });
}

std::optional<Stay> TimedSemantics::stay(const DiscreteState& state) const {
  Stay result{{std::vector<ClockInterval>(clock_count())}};
  for (const std::int64_t id : locations(state)) {
    const TimedNetwork::Location& location = network_.locations[static_cast<std::size_t>(id)];
    if (!restrict(location.invariant, state, result.invariant)) return std::nullopt;
    if (location.chooses && !can_start(static_cast<std::size_t>(id), state)) return std::nullopt;
    result.rate += location.rate;
    result.growth += location.growth;
    result.may_wait = result.may_wait && !location.urgent && !location.committed;
  }
  if (result.invariant.is_plainly_empty()) return std::nullopt;
  result.rate += result.growth * reserve_;
  return result;
}

/// Initial locations are chosen first. While some process is in a committed location, every jump must involve one
/// that is.
bool TimedSemantics::may_move(const DiscreteState& state, const std::vector<EdgeId>& edges) const {
  const auto respects = [&](bool TimedNetwork::Location::*priority) {
    const auto has = [&](std::int64_t id) { return network_.locations[static_cast<std::size_t>(id)].*priority; };
    return std::ranges::none_of(locations(state), has) ||
           std::ranges::any_of(edges, [&](EdgeId id) { return has(network_.edges[id].source); });
  };
  return !has_priorities_ || network_.is_choice(edges.front()) ||
         (respects(&TimedNetwork::Location::chooses) && respects(&TimedNetwork::Location::committed));
}

/// All guards see the state before the jump. Then the statements run in the order of `edges`.
bool TimedSemantics::take(const DiscreteState& state, const std::vector<EdgeId>& edges, Jump& jump) const {
  if (!may_move(state, edges)) return false;
  jump.guard.intervals.assign(clock_count(), {});
  jump.guard.differences.clear();
  for (const EdgeId id : edges) {
    if (!restrict(network_.edges[id].guard, state, jump.guard)) return false;
  }
  jump.clocks.assign(clock_count(), std::nullopt);
  jump.weight = 0;
  jump.target = state;
  for (const EdgeId id : edges) {
    const TimedNetwork::TimedEdge& edge = network_.edges[id];
    if (!execute(network_, edge.statements, jump.target, jump.clocks)) return false;
    jump.weight += edge.weight;
    jump.target[network_.locations[edge.target].process] = edge.target;
  }
  return !jump.guard.is_plainly_empty();
}

void TimedSemantics::synchronise(std::size_t number, const DiscreteState& state, Buffers& buffers,
                                 const std::function<void(const Jump&)>& visit) const {
  const std::vector<TimedNetwork::Participant>& participants = network_.synchronisations[number];
  auto& [jump, options, moving, chosen, written] = buffers;
  options.resize(std::max(options.size(), participants.size()));
  for (std::size_t i = 0; i < participants.size(); ++i) {
    const TimedNetwork::Participant& participant = participants[i];
    std::vector<EdgeId>& edges = options[i];
    edges.clear();

    std::ranges::copy_if(leaving_[static_cast<std::size_t>(state[participant.process])], std::back_inserter(edges),
                         [&](EdgeId id) { return network_.edges[id].event == participant.event; });
    if (edges.empty() && !participant.weak) return;
  }
  moving = synchronisations_[number].by_process;
  std::erase_if(moving, [&](std::size_t i) { return buffers.options[i].empty(); });
  chosen.assign(participants.size(), 0);

  for (std::size_t carry = 0; carry < moving.size();) {
    written.clear();
    for (std::size_t i = 0; i < participants.size(); ++i) {
      if (!options[i].empty()) written.push_back(options[i][chosen[i]]);
    }
    jump.edges.clear();
    for (const std::size_t i : moving) jump.edges.push_back(options[i][chosen[i]]);
    if (synchronisations_[number].lists_as_written) jump.edges = written;
    if (take(state, written, jump)) visit(jump);
    for (carry = 0; carry < moving.size() && ++chosen[moving[carry]] == options[moving[carry]].size(); ++carry)
      chosen[moving[carry]] = 0;
  }
}

void TimedSemantics::for_each_jump(const DiscreteState& state, const std::function<void(const Jump&)>& visit) const {
  Buffers buffers;
  Jump& jump = buffers.jump;
  for (const std::int64_t location : locations(state)) {
    for (const EdgeId id : leaving_[static_cast<std::size_t>(location)]) {
      jump.edges.assign(1, id);
      if (!synchronised_[id] && take(state, jump.edges, jump)) visit(jump);
    }
  }
  for (std::size_t number = 0; number < synchronisations_.size(); ++number) synchronise(number, state, buffers, visit);
}

std::string TimedSemantics::name(const DiscreteState& state) const {
  std::string text;
  for (std::size_t i = 0; i < state.size(); ++i) {
    const bool is_location = i < network_.processes.size();
    text.append(i == 0 ? "" : "|")
        .append(is_location ? network_.locations[static_cast<std::size_t>(state[i])].name : std::to_string(state[i]));
  }
  return text;
}

}  // namespace ergon
