#include "encodings/timed/clock_graph.hpp"

#include <algorithm>

namespace ergon {

using Kind = ClockGraph::Meaning::Kind;

ClockGraph::ClockGraph(const TimedSemantics& semantics, ClockGraphOptions options, const Budget& budget)
    : semantics_(semantics), options_(options), budget_(budget), discrete_(semantics) {
  const auto note_constants = [&](const Guard& guard) {
    for (const ClockBound& each : guard.bounds) {
      if (each.bound.kind == Expression::Kind::constant && !each.minus) note(each.bound.value);
    }
  };
  for (const TimedNetwork::Location& location : semantics.network().locations) note_constants(location.invariant);
  for (const TimedNetwork::TimedEdge& edge : semantics.network().edges) note_constants(edge.guard);
  const std::uint32_t start = noted(0);
  do {
    lay_points();
    state_numbers_.clear();
    nodes_.clear();
    meanings_.clear();
    automaton_ = Automaton();
    explored_ = 0;
    state_of({start, 0});
    try {
      if (allows(start, 0)) explore();
    } catch (const InputError&) {
      // A constant found during this pass has no point yet. Setting the clock to it lands on another point, and may
      // lead to states that no real run reaches. An error there means nothing, and the next pass has the right points.
      if (!constants_grew_) throw;
    }
  } while (constants_grew_);
}

void ClockGraph::lay_points() {
  // How far the points beside a constant lie from it. A smaller distance gives a closer estimate, with longer numbers.
  const Rational beside = Rational::power_of_two(-30);
  constants_grew_ = false;
  points_.clear();
  for (const Rational& constant : constants_) {
    for (const int side : {-1, 0, 1}) {
      const Rational clock = constant + side * beside;
      if (clock < 0 || (side != 0 && options_.precision == Precision::corners)) continue;
      points_.push_back({clock, options_.precision == Precision::optimistic ? constant : clock});
    }
  }
  points_.push_back({constants_.back() + 1, constants_.back() + 1});
}

void ClockGraph::explore() {
  for (; explored_ < nodes_.size(); ++explored_) {
    budget_.count("states of the reduction");
    if (nodes_[explored_].sharing) continue;
    add_delays(explored_);
    add_jumps(explored_);
  }
}

void ClockGraph::note(const Rational& constant) {
  const auto at = std::ranges::lower_bound(constants_, constant);
  if (constant < 0 || (at != constants_.end() && *at == constant)) return;
  constants_.insert(at, constant);
  constants_grew_ = true;
}

void ClockGraph::note(const ClockInterval& interval) {
  note(interval.from.bound());
  note(interval.end.bound());
  strict_ = strict_ || interval.from.is_strict() || !(interval.end.is_never() || interval.end.is_strict());
}

std::uint32_t ClockGraph::noted(std::uint32_t discrete) {
  if (const std::optional<Stay>& stay = discrete_.stay(discrete)) note(stay->invariant.intervals.front());
  return discrete;
}

bool ClockGraph::allows(std::uint32_t discrete, std::uint32_t point) const {
  return discrete_.stay(discrete) &&
         discrete_.stay(discrete)->invariant.intervals.front().contains(points_[point].clock);
}

StateId ClockGraph::state_of(NodeData node) {
  const std::uint64_t key = std::uint64_t{node.discrete} << 32 | node.point << 1 | (node.delayed ? 1U : 0U);
  const auto [entry, fresh] = state_numbers_.try_emplace(key, nodes_.size());
  if (fresh) add_state(node, "");
  return entry->second;
}

StateId ClockGraph::add_state(NodeData node, const std::string& suffix) {
  const bool is_last = node.point + 1 == points_.size();
  const std::string clock = is_last ? "later" : to_string(points_[node.point].clock);
  nodes_.push_back(node);
  std::string name = semantics_.name(discrete_[node.discrete]) + "@" + clock + (node.delayed ? "'" : "") + suffix;
  while (automaton_.state_names().find(name)) name += '_';
  return automaton_.add_state(name);
}

void ClockGraph::add_edge(StateId source, StateId target, Update update, Meaning meaning) {
  automaton_.add_edge(source, target, update);
  meanings_.push_back(meaning);
}

/// Beyond the last constant all clock values are alike, and time passes in steps of 1 on a loop.
Rational ClockGraph::span(StateId state) const {
  const std::uint32_t point = nodes_[state].point;
  return next_point(point) == point ? 1 : points_[point + 1].value - points_[point].value;
}

bool ClockGraph::is_tick(EdgeId edge) const {
  const Kind kind = meanings_[edge].kind;
  return kind == Kind::delay || kind == Kind::last_wait || (kind == Kind::short_delay && options_.free_ticks);
}

Schedule ClockGraph::outline(const Witness& run) const {
  const std::function<std::vector<TimedStep>(const std::vector<Step>&)> timed = [&](const std::vector<Step>& steps) {
    std::vector<TimedStep> result;
    for (const Step& step : steps) {
      if (step.is_repeat()) {
        append_repeat(result, step.count(), timed(step.body()));
      } else if (const std::vector<EdgeId>* jump = jump_of(step.action().edge)) {
        result.push_back(TimedStep::take(Synchronise{*jump}));
      } else {
        result.push_back(TimedStep::take(Wait{1}));
      }
    }
    return result;
  };
  return {0, timed(run.prefix), timed(run.cycle)};
}

void ClockGraph::add_delays(StateId state) {
  const NodeData node = nodes_[state];
  if (!discrete_.stay(node.discrete)->may_wait) return;
  const Point& point = points_[node.point];
  const bool between_constants = point.clock != point.value || next_point(node.point) == node.point;
  if (options_.precision == Precision::optimistic && between_constants &&
      (options_.free_ticks || (options_.tracks_delay && !node.delayed))) {
    add_edge(state, state_of({node.discrete, node.point, options_.tracks_delay}), Update(), {Kind::short_delay});
  }
  if (!allows(node.discrete, next_point(node.point))) return;
  const StateId later = state_of({node.discrete, next_point(node.point), options_.tracks_delay});
  add_edge(state, later, automaton_.add_shift(rate(state) * span(state)),
           {span(state) == 0 ? Kind::short_delay : Kind::delay});
}

void ClockGraph::add_jumps(StateId state) {
  const NodeData node = nodes_[state];
  semantics_.for_each_jump(discrete_[node.discrete], [&](const Jump& jump) {
    const ClockInterval& guard = jump.guard.intervals.front();
    const std::optional<Rational>& clock = jump.clocks.front();
    note(guard);
    if (!guard.contains(points_[node.point].clock)) return;
    if (clock) note(*clock);
    const auto at = clock ? std::ranges::lower_bound(points_, *clock, {}, &Point::clock) : points_.begin() + node.point;
    const auto point = static_cast<std::uint32_t>(at - points_.begin());
    const std::uint32_t target = noted(discrete_.number(jump.target));
    if (at == points_.end() || !allows(target, point)) return;

    const std::uint32_t later = next_point(point);
    const bool spans =
        !clock && guard.contains(points_[later].clock) && allows(node.discrete, later) && allows(target, later);
    weighted_ = weighted_ || jump.weight != 0;
    inner_weights_ = inner_weights_ || (spans && jump.weight != 0);
    const auto [entry, fresh] = jump_numbers_.try_emplace(jump.edges, jumps_.size());
    if (fresh) jumps_.push_back(jump.edges);
    add_edge(state, state_of({target, point}), automaton_.add_shift(jump.weight), {Kind::jump, entry->second, spans});
  });
}

}  // namespace ergon
