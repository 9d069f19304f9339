#include "encodings/timed/grids/grid_graph.hpp"

#include "models/timed/timed_replay.hpp"

namespace ergon {

GridGraph::GridGraph(const TimedQuestion& asked, const GridOptions& options)
    : CellGraph(asked, options.unit ? *options.unit : ClockBounds(asked.semantics).unit(), {}, options.bits),
      options_(options) {
  if (asked.semantics.timing().step) stride_ = space_.cells_in(*asked.semantics.timing().step);
  build({space_.start()}, options.for_people);
}

/// The cells until the graph may next take the move.
std::optional<std::int64_t> GridGraph::next_stop(const ClockSpace::Move& move, const Region& region) {
  const std::optional<ClockSpace::Window> window = space_.window(move, region);
  if (!window) return std::nullopt;
  const bool is_dense = !asked_.semantics.timing().step;
  if (is_dense && (window->first % 2 == 1 || window->last > window->first)) exact_ = false;
  const std::int64_t first = ((window->first + 1) / 2 + stride_ - 1) / stride_ * stride_;
  if (first > window->last / 2) return std::nullopt;
  if (options_.unit || !is_dense || !ClockSpace::is_enabled(move, region)) return first;
  return window->last != ClockSpace::Window::endless ? window->last / 2 : space_.cells_until_idle(region).value_or(1);
}

void GridGraph::expand(StateId state, const Node& node) {
  std::optional<std::int64_t> stop;
  Node next;
  for (const ClockSpace::Move& move : space_.moves(node.region)) {
    if (space_.stay(node.region).may_wait) {
      if (const auto cells = next_stop(move, node.region); cells && (!stop || *cells < *stop)) stop = cells;
    }
    if (!ClockSpace::is_enabled(move, node.region)) continue;
    next = node;
    next.delayed = false;
    space_.take(move, next.region);
    if (!space_.is_allowed(next.region)) continue;
    space_.forget(next.region);
    const Meaning meaning = meaning_of(move, next);
    add_path(state, next, std::array{Effect{move.original->jump.weight}}, meaning);
  }
  if (!stop) return;
  next = node;
  advance(next, *stop);
  space_.forget(next.region);
  add_path(state, next, waiting(node, *stop, options_.side), {.cells = *stop, .tick = true});
}

Schedule GridGraph::schedule(Witness run, const std::optional<Rational>& capacity) const {
  const std::optional<Rational> scaled = capacity ? std::optional(*capacity / energy_unit()) : std::nullopt;
  const auto energy_after = [&](std::span<const Step> steps, const Rational& energy) {
    return ergon::energy_after(automaton(), steps, 0, std::min(energy, scaled.value_or(energy)), asked_.budget, scaled)
        .value();
  };
  // The cycle of a schedule begins between two delays, and not inside one.
  const auto begins = [&](const Step& step) {
    return step.is_repeat() || !is_inside_delay(automaton().edge(step.action().edge).source);
  };
  const std::span<const Step> head(run.cycle.begin(), std::ranges::find_if(run.cycle, begins));
  if (run.floor) run.floor = Threshold::at_least(energy_after(head, run.floor->bound()));
  run.prefix.insert(run.prefix.end(), head.begin(), head.end());
  std::rotate(run.cycle.begin(), run.cycle.begin() + std::ssize(head), run.cycle.end());

  Schedule result = outline(run);
  result.capacity = capacity;
  // With growth the real run has more than the automaton's, and may lose that surplus a little in every pass.
  if (asked_.network().has_growth() && !run.cycle.empty()) {
    const Rational floor = run.floor ? run.floor->bound() : energy_after(run.prefix, run.energy.front());
    const auto bits = 2 * static_cast<std::size_t>(options_.bits);
    result.floor = floor.bits() <= bits ? floor : round_down(floor, floor, bits);
  }
  settle(asked_.semantics, result, asked_.budget);
  return result;
}

}  // namespace ergon
