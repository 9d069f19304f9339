#include "encodings/timed/grids/clock_space.hpp"

#include <numeric>

namespace ergon {
namespace {

/// Twice this, and sums of a few such numbers, stay far below `Region::idle`.
constexpr std::int64_t most_cells = std::int64_t{1} << 57;

std::int64_t sign_of_difference(std::uint32_t a, std::uint32_t b) { return a == b ? 0 : (a > b ? 1 : -1); }

std::int64_t half_cells(const Region& region, std::size_t clock) {
  return 2 * region.cells[clock] + sign_of_difference(region.now, region.ranks[clock]);
}

std::int64_t half_cells(const Region& region, const ClockSpace::Bound& bound) {
  if (bound.minus == ClockSpace::Bound::nothing) return half_cells(region, bound.clock);
  return 2 * (region.cells[bound.clock] - region.cells[bound.minus]) +
         sign_of_difference(region.ranks[bound.minus], region.ranks[bound.clock]);
}

[[noreturn]] void refuse_many_cells() { throw LimitReached("a clock outgrows 2^57 steps of the grid"); }

}  // namespace

ClockSpace::ClockSpace(const TimedQuestion& asked, Rational unit, std::vector<Rational> points)
    : asked_(asked),
      letters_(asked),
      states_(asked.semantics),
      bounds_(asked.semantics),
      symmetry_(asked),
      unit_(std::move(unit)),
      points_(std::move(points)) {
  if (follows_clock() ? !asked.has_clock_graph() || points_.front() != 0 ||
                            std::ranges::adjacent_find(points_, std::greater_equal{}) != points_.end()
                      : unit_ <= 0 || !(bounds_.unit() / unit_).is_integer())
    throw Unsupported("the grid does not fit the model");
  if (follows_clock()) {
    points_.push_back(points_.back() + 1);
    return;
  }
  for (std::uint32_t clock = 0; clock < asked.semantics.clock_count(); ++clock) {
    if (bounds_.is_in_difference(clock)) in_differences_.push_back(clock);
  }
  if (!in_differences_.empty()) widest_ = cells_in(ceil(bounds_.widest() / unit_) * unit_);
}

std::int64_t ClockSpace::cells_in(const Rational& time) const {
  if (follows_clock()) {
    const auto at = std::lower_bound(points_.begin(), points_.end() - 1, time);
    if (at + 1 == points_.end() || *at != time) throw Unsupported("the grid lacks the constant " + to_string(time));
    return at - points_.begin();
  }
  if (abs(time / unit_) > most_cells) refuse_many_cells();
  return (time / unit_).to_int64().value();
}

Rational ClockSpace::duration(const Region& region, std::int64_t cells) const {
  if (!follows_clock()) return unit_ * cells;
  const auto from = static_cast<std::size_t>(region.cells.front());
  return from + 1 == points_.size() ? cells : points_.at(from + static_cast<std::size_t>(cells)) - points_[from];
}

std::vector<ClockSpace::Bound> ClockSpace::compile(const Zone& zone) const {
  const auto first_in = [&](const Threshold& u) { return 2 * cells_in(u.bound()) + (u.is_strict() ? 1 : 0); };
  std::vector<Bound> bounds;
  for (std::uint32_t clock = 0; clock < zone.intervals.size(); ++clock) {
    const auto& [from, end] = zone.intervals[clock];
    if (from != Threshold::always() || !end.is_never())
      bounds.push_back({clock, Bound::nothing, first_in(from), end.is_never() ? Window::endless : first_in(end) - 1});
  }
  for (const auto& [clock, minus, end] : zone.differences)
    bounds.push_back(
        {static_cast<std::uint32_t>(clock), static_cast<std::uint32_t>(minus), INT64_MIN, first_in(end) - 1});
  return bounds;
}

ClockSpace::Place& ClockSpace::place(std::uint32_t discrete) {
  if (places_.size() <= discrete) places_.resize(states_.size());
  if (places_[discrete]) return *places_[discrete];
  Place fresh;
  if (const std::optional<Stay>& stay = states_.stay(discrete)) fresh.invariant = compile(stay->invariant);
  for (const std::optional<Rational>& ceiling : bounds_.ceilings(states_[discrete])) {
    const bool counts = ceiling && !follows_clock();
    fresh.ceilings.push_back(counts ? std::min<Rational>(ceil(*ceiling / unit_), most_cells).to_int64().value() : -1);
  }
  return *(places_[discrete] = std::make_unique<Place>(std::move(fresh)));
}

Region ClockSpace::start() const {
  const std::size_t clocks = asked_.semantics.clock_count();
  return {0, std::vector<std::int64_t>(clocks), std::vector<std::uint32_t>(clocks)};
}

bool ClockSpace::holds(const std::vector<Bound>& bounds, const Region& region) {
  return std::ranges::all_of(bounds, [&](const Bound& bound) {
    const std::int64_t value = half_cells(region, bound);
    return bound.low <= value && value <= bound.high;
  });
}

bool ClockSpace::is_allowed(const Region& region) {
  const Place& here = place(region.discrete);
  return here.invariant && holds(*here.invariant, region);
}

const std::vector<ClockSpace::Move>& ClockSpace::moves(const Region& region) {
  Place& here = place(region.discrete);
  if (here.moves) return *here.moves;
  here.moves.emplace();
  const bool has_arrived = asked_.property == nullptr && asked_.question.objective == Objective::reach &&
                           letters_.of_state(states_[region.discrete]) != 0;
  if (has_arrived) return *here.moves;
  for (DiscreteStates::Move& move : states_.moves(region.discrete))
    here.moves->push_back({&move, compile(move.jump.guard)});
  for (Move& move : *here.moves) {
    const ClockUpdates& updates = move.original->jump.clocks;
    for (std::uint32_t clock = 0; clock < updates.size(); ++clock) {
      // A move that the clock rules out may set it to a value that is no point.
      const bool is_lacking =
          updates[clock] && follows_clock() && !std::binary_search(points_.begin(), points_.end() - 1, *updates[clock]);
      if (updates[clock]) move.resets.emplace_back(clock, is_lacking ? -1 : cells_in(*updates[clock]));
    }
  }
  return *here.moves;
}

void ClockSpace::take(const Move& move, Region& region) {
  region.discrete = states_.target(*move.original);
  for (const auto& [clock, cells] : move.resets) {
    if (cells < 0) throw Unsupported("the grid lacks a value that the clock is set to");
    if (cells > widest_ && std::ranges::binary_search(in_differences_, clock))
      throw Unsupported("a clock that occurs in a difference is set to more than any constant of the model");
    if (follows_clock()) region.now = 0;
    region.cells[clock] = cells;
    region.ranks[clock] = region.now;
  }
}

std::optional<ClockSpace::Window> ClockSpace::window(const Move& move, const Region& region) {
  Window window;
  const std::vector<Bound>& invariant = *place(region.discrete).invariant;
  for (const std::vector<Bound>* bounds : {&move.guard, &invariant}) {
    for (const Bound& bound : *bounds) {
      if (bound.minus != Bound::nothing) {
        if (half_cells(region, bound) > bound.high) return std::nullopt;
        continue;
      }
      const std::int64_t value = 2 * region.cells[bound.clock];
      window.first = std::max(window.first, bound.low - value);
      if (bound.high != Window::endless)
        window.last = std::min(window.last, bound.high - value + (region.ranks[bound.clock] > 0 ? 2 : 0));
    }
  }
  return window.first <= window.last ? std::optional(window) : std::nullopt;
}

void ClockSpace::advance(Region& region, std::int64_t cells) const {
  region.now = 0;
  for (std::int64_t& clock : region.cells) {
    if (clock == Region::idle) continue;
    clock += cells;
    if (follows_clock()) clock = std::min(clock, std::ssize(points_) - 1);
    if (clock > most_cells) refuse_many_cells();
  }
}

std::optional<std::int64_t> ClockSpace::cells_until_idle(const Region& region) {
  const std::vector<std::int64_t>& ceilings = place(region.discrete).ceilings;
  std::optional<std::int64_t> least;
  for (std::size_t clock = 0; clock < ceilings.size(); ++clock) {
    const std::int64_t left = ceilings[clock] - region.cells[clock] + 1;
    if (left > 0 && (!least || left < *least)) least = left;
  }
  return least;
}

void ClockSpace::forget(Region& region) {
  if (follows_clock()) return;
  const std::vector<std::int64_t>& ceilings = place(region.discrete).ceilings;
  for (std::size_t clock = 0; clock < ceilings.size(); ++clock) {
    if (ceilings[clock] >= 0 && (bounds_.is_in_difference(clock) || half_cells(region, clock) <= 2 * ceilings[clock]))
      continue;
    region.cells[clock] = Region::idle;
    region.ranks[clock] = 0;
  }
  if (!in_differences_.empty()) close_gaps(region);
}

/// A clock of a difference matters however large it is. But a wide gap between such clocks, or above 0, stays wider
/// than any constant, even after a reset into it. So it can be narrowed by whole cells.
void ClockSpace::close_gaps(Region& region) const {
  std::vector<std::uint32_t> ascending = in_differences_;
  std::ranges::sort(ascending, {}, [&](std::uint32_t clock) { return region.cells[clock]; });
  std::int64_t before = 0;
  std::int64_t narrowed = 0;
  for (const std::uint32_t clock : ascending) {
    std::int64_t& cells = region.cells[clock];
    if (cells == Region::idle) break;
    narrowed += std::min(cells - before, 2 * widest_ + 2);
    before = std::exchange(cells, narrowed);
  }
}

std::optional<Symmetry::Casting> ClockSpace::sort_twins(Region& region) {
  if (symmetry_.groups().empty()) return std::nullopt;
  const DiscreteState& state = states_[region.discrete];
  const auto position = [&](std::uint32_t process) {
    return symmetry_.position(static_cast<std::uint32_t>(state[process]));
  };
  const auto is_before = [&](std::uint32_t a, std::uint32_t b) {
    if (position(a) != position(b)) return position(a) > position(b);
    return std::ranges::lexicographical_compare(
        symmetry_.parts(a).clocks, symmetry_.parts(b).clocks, [&](std::size_t x, std::size_t y) {
          return std::pair(region.cells[y], region.ranks[x]) < std::pair(region.cells[x], region.ranks[y]);
        });
  };
  const auto is_sorted = [&](const auto& group) { return std::ranges::is_sorted(group, is_before); };
  if (std::ranges::all_of(symmetry_.groups(), is_sorted)) return std::nullopt;

  Symmetry::Casting casting(asked_.network().processes.size());
  std::iota(casting.begin(), casting.end(), 0);
  Region result = region;
  DiscreteState moved = state;
  for (const std::vector<std::uint32_t>& group : symmetry_.groups()) {
    std::vector<std::uint32_t> sorted = group;
    std::ranges::stable_sort(sorted, is_before);
    for (std::size_t i = 0; i < group.size(); ++i) {
      casting[group[i]] = sorted[i];
      const Symmetry::Parts& to = symmetry_.parts(group[i]);
      const Symmetry::Parts& from = symmetry_.parts(sorted[i]);
      moved[group[i]] = to.locations[position(sorted[i])];
      for (std::size_t k = 0; k < to.clocks.size(); ++k) {
        result.cells[to.clocks[k]] = region.cells[from.clocks[k]];
        result.ranks[to.clocks[k]] = region.ranks[from.clocks[k]];
      }
    }
  }
  result.discrete = states_.number(moved);
  region = std::move(result);
  return casting;
}

}  // namespace ergon
