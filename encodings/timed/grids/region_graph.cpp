#include "encodings/timed/grids/region_graph.hpp"

namespace ergon {
namespace {

bool has_rank(const Region& region, std::uint32_t rank) {
  return rank == 0 || std::ranges::find(region.ranks, rank) != region.ranks.end();
}

void close_rank(Region& region, std::uint32_t rank) {
  for (std::uint32_t& each : region.ranks) each -= each > rank ? 1 : 0;
  region.now -= region.now > rank ? 1 : 0;
}

}  // namespace

/// The two corners that differ only in that moment become one. A real run lies strictly between them.
void RegionGraph::Bound::drop_rank(std::uint32_t rank) {
  is_strict = is_strict || corners[rank - 1] != corners[rank];
  corners[rank - 1] = std::max(corners[rank - 1], corners[rank]);
  corners.erase(corners.begin() + rank);
}

RegionGraph::RegionGraph(const TimedQuestion& asked, const Estimate& estimate, bool below, std::size_t most_states)
    : CellGraph(asked, estimate.unit, estimate.points, estimate.bits),
      forgets_(estimate.forgets),
      below_(below && !asked.network().has_growth()),
      has_growth_(asked.network().has_growth()),
      most_states_(most_states),
      points_(estimate.points) {
  horizon_ = estimate.horizon;
  const TimedNetwork& network = asked.network();
  Rational fastest_growth;
  for (std::uint32_t process = 0; process < network.processes.size(); ++process) {
    Rational least, most, growth;
    for (const std::uint32_t id : space_.symmetry().parts(process).locations) {
      least = std::min(least, network.locations[id].rate);
      most = std::max(most, network.locations[id].rate);
      growth = std::max(growth, abs(network.locations[id].growth));
    }
    steepest_ += 2 * (most - least);
    fastest_growth += growth;
  }
  if (const Profile* profile = asked.semantics.profile())
    steepest_ += std::max(std::ranges::max(profile->rates()), -std::ranges::min(profile->rates()));
  discount_ = growth_.factor(-fastest_growth * estimate.unit, Side::below);

  const Question& question = asked.question;
  const bool starts_full = below_ && (!question.energy || question.energy->front() >= question.capacity.value());
  build({.region = space_.start(), .extra = number_of({.is_strict = starts_full})});
}

std::uint32_t RegionGraph::number_of(const Bound& bound) {
  const auto [entry, fresh] = numbers_.try_emplace(bound, bounds_.size());
  if (fresh) bounds_.push_back(&entry->first);
  return entry->second;
}

const RegionGraph::Supply& RegionGraph::supply(const Node& node) {
  const auto [entry, fresh] = supplies_.try_emplace(node.time);
  const Profile* profile = asked_.semantics.profile();
  if (!fresh || profile == nullptr) return entry->second;
  const Rational length = space_.duration(node.region, 1);
  std::optional<Rational> best;
  Rational total;
  profile->for_each_part(length * node.time, std::min(length, profile->period()),
                         [&](const Rational& rate, const Rational& part) {
                           best = std::max(best.value_or(rate), rate);
                           total += rate * part;
                         });
  return entry->second = {best.value(), *best * length - total};
}

void RegionGraph::expand(StateId state, const Node& node) {
  const Position from{node, *bounds_[node.extra]};
  const Region& region = node.region;
  const bool may_wait = space_.stay(region).may_wait;
  std::optional<std::int64_t> idle_cells;
  for (const ClockSpace::Move& move : space_.moves(region)) {
    if (ClockSpace::is_enabled(move, region)) add_jump(state, from, move);
    if (const auto window = may_wait && region.now == 0 ? space_.window(move, region) : std::nullopt)
      idle_cells = std::min(idle_cells.value_or(INT64_MAX), window->first / 2);
  }
  if (!may_wait || (region.now == 0 && !idle_cells)) return;
  if (idle_cells > 0) return add_whole_cells(state, from, *idle_cells);
  if (!has_rank(region, region.now)) add_part_of_cell(state, from, true);
  add_part_of_cell(state, from, false);
}

void RegionGraph::add_jump(StateId state, const Position& from, const ClockSpace::Move& move) {
  Position at = from;
  at.node.delayed = false;
  space_.take(move, at.node.region);
  if (!space_.is_allowed(at.node.region)) return;
  space_.forget(at.node.region);
  Meaning meaning = meaning_of(move, at.node);
  // If the cells follow the clock, a run may reset it for ever before it ends one.
  meaning.tick = at.node.region.now != from.node.region.now;
  const Rational& weight = move.original->jump.weight;
  arrive(state, at, {{from.node.region.now > 0 ? discounted(weight) : weight}}, meaning);
}

void RegionGraph::add_whole_cells(StateId state, Position at, std::int64_t cells) {
  std::vector<Effect> effects = waiting(at.node, cells, Side::above);
  advance(at.node, cells);
  if (!space_.is_allowed(at.node.region)) return;
  arrive(state, at, std::move(effects), {.cells = cells, .tick = true});
}

/// Decay is charged for the whole cell when it begins, and given back if a location with less of it takes time.
RegionGraph::Effect RegionGraph::enter_growth(Position& at) {
  const Rational& growth = space_.stay(at.node.region).growth;
  std::optional<Rational>& greatest = at.bound.growth;
  if (!has_growth_ || greatest >= growth) return {0};
  const Rational change = std::min<Rational>(growth, 0) - std::min<Rational>(greatest.value_or(0), 0);
  greatest = growth;
  return {0, growth_.factor(change * space_.duration(at.node.region, 1), Side::above)};
}

void RegionGraph::end_cell(Position& at, Effect& effect) {
  Bound& bound = at.bound;
  if (std::exchange(bound.has_credit, false)) effect.offset -= supply(at.node).credit * discount_;
  if (forgets_ || has_growth_) {
    effect.offset += std::ranges::max(bound.corners);
    bound.is_strict =
        !has_growth_ && (bound.is_strict || std::ranges::min(bound.corners) != std::ranges::max(bound.corners));
    std::ranges::fill(bound.corners, 0);
  }
  if (const std::optional<Rational> growth = std::exchange(bound.growth, std::nullopt); growth > 0) {
    const Rational factor = growth_.factor(*growth * space_.duration(at.node.region, 1), Side::above);
    effect = {effect.offset * factor, effect.slope * factor};
  }
  advance(at.node, 1);
}

/// Time passes up to the next region in which an edge is enabled, or to the end of the cell. With `stays_between`, it
/// only passes a little, between the same two ranks.
void RegionGraph::add_part_of_cell(StateId state, Position at, bool stays_between) {
  Region& region = at.node.region;
  std::vector<Rational>& corners = at.bound.corners;
  const Rational gain = discounted(space_.stay(region).rate + supply(at.node).best_rate) * space_.duration(region, 1);
  if (region.now == 0) at.bound.has_credit = supply(at.node).credit != 0;
  Effect effect = enter_growth(at);
  at.node.delayed = tracks_delay_;
  const auto is_enabled = [&](const ClockSpace::Move& move) { return ClockSpace::is_enabled(move, region); };
  do {
    // Only at the corner between the old present and the new one does a cell's time pass between them.
    const std::uint32_t old = region.now++;
    const bool is_kept = has_rank(region, old);
    if (is_kept || stays_between) {
      for (std::uint32_t& rank : region.ranks) rank += rank > old ? 1 : 0;
      corners.insert(corners.begin() + old, Rational(corners[old]));
    }
    corners[old] += gain;
    if (!is_kept) {
      at.bound.drop_rank(old);
      close_rank(region, old);
    }
    if (region.now == corners.size()) end_cell(at, effect);
    if (!space_.is_allowed(region)) return;
  } while (!stays_between && region.now != 0 && std::ranges::none_of(space_.moves(region), is_enabled));
  arrive(state, at, {std::move(effect)}, {.cells = 1, .tick = region.now == 0});
}

/// Drops the ranks that no clock has any more, and makes the best corner the automaton's energy.
void RegionGraph::arrive(StateId source, Position& at, std::vector<Effect> effects, const Meaning& meaning) {
  Region& region = at.node.region;
  Bound& bound = at.bound;
  space_.forget(region);
  for (auto rank = static_cast<std::uint32_t>(bound.corners.size() - 1); rank > 0; --rank) {
    if (rank == region.now || has_rank(region, rank)) continue;
    bound.drop_rank(rank);
    close_rank(region, rank);
  }
  const Rational top = std::ranges::max(bound.corners);
  const Rational bottom = -steepest_ * space_.duration(region, 1);
  effects.back().offset += top;
  for (Rational& corner : bound.corners) {
    corner -= top;
    if (corner >= bottom) continue;
    corner = bottom;
    bound.is_strict = true;
  }
  if (has_growth_) bound.is_strict = false;

  add_paths(source, at, std::move(effects), meaning);
}

/// The automaton loses what is above the capacity, and its corners would then be too low. So where that happens, a
/// second path leads to the bound that always holds: a full battery at every corner.
void RegionGraph::add_paths(StateId source, Position& at, std::vector<Effect> effects, const Meaning& meaning) {
  Bound& bound = at.bound;
  const auto add = [&](std::vector<Effect> path) {
    Effect& last = path.at(effects.size() - 1);
    if (!has_growth_ && (bound.is_strict || !bound.is_level()))
      last.from = std::max(last.from, Threshold::above(-last.offset));
    at.node.extra = number_of(bound);
    add_path(source, at.node, path, meaning);
  };
  const std::optional<Rational>& capacity = asked_.question.capacity;
  Swing swing;
  for (const Effect& effect : effects) swing.add(effect.offset);
  const Rational& slope = effects.front().slope;
  // Below the capacity, a run that has all that the automaton has stays a whole unit under it. To reach it is to fill.
  const bool stays_under = below_ && bound.is_level() && !bound.is_strict;
  const bool rises = capacity && (slope == 1 ? swing.highest > 0 : *capacity * slope + swing.total > *capacity);
  const bool may_fill = rises || (stays_under && !bounds_[node_of(source).extra]->is_level());
  if (!may_fill || (bound.is_level() && !bound.has_credit && bound.is_strict == below_)) return add(effects);

  std::vector<Effect> kept = effects;
  if (stays_under) kept.insert(kept.end(), {{.offset = 0, .units = 1}, {.offset = 0, .units = -1}});
  add(std::move(kept));
  const Threshold fills((capacity.value() - (slope == 1 ? swing.highest : swing.total)) / slope, !stays_under);
  effects.front().from = std::max(fills, Threshold::always());
  bound = {std::vector<Rational>(bound.corners.size()), below_, false, bound.growth};
  add(effects);
}

std::vector<Rational> RegionGraph::middles(const Witness& run) const {
  std::vector<Rational> result;
  const auto note = [&](const Take& take) {
    if (jump_of(take.edge) == nullptr) return;
    const Region region = node_of(automaton().edge(take.edge).source).region;
    const auto cell = static_cast<std::size_t>(region.cells.front());
    const Rational start = cell < points_.size() ? points_[cell] : points_.back() + 1;
    if (region.now > 0) result.push_back(start + space_.duration(region, 1) / 2);
  };
  for_each_action(run.prefix, note);
  for_each_action(run.cycle, note);
  return result;
}

}  // namespace ergon
