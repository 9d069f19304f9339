#include "engines/timed/search.hpp"

#include "engines/timed/brackets.hpp"
#include "models/timed/timed_replay.hpp"

namespace ergon {

namespace {

constexpr std::int64_t most_bits = 192;

}  // namespace

BracketSearch::BracketSearch(const TimedQuestion& asked, Sought sought, const Method& method, Bracket start)
    : asked_(asked),
      sought_(sought),
      method_(method),
      bracket_(std::move(start)),
      room_(most_states(method)),
      linear_(asked.budget) {
  asked_.question.witness = false;
}

Threshold BracketSearch::high() const { return high_of(bracket_, sought_); }

bool BracketSearch::is_narrow() const {
  if (is_exact() || !bracket_.schedule) return is_exact();
  const Rational enough = amount_of(*bracket_.schedule, sought_);
  return enough - bracket_.low.bound() <= asked_.question.precision * enough;
}

bool BracketSearch::attempt(const std::function<void()>& work) {
  try {
    asked_.budget.check();
    if (!is_exact()) work();
    return true;
  } catch (const Undecided& limit) {
    obstacle_ = limit.what();
  } catch (const InvalidWitness& fault) {
    obstacle_ = std::string("a run of an estimate could not be made a schedule: ") + fault.what();
  }
  return false;
}

void BracketSearch::start_from(const TimedReduction& corners) {
  has_started_ = true;
  attempt([&] { from_below(corners); });
}

void BracketSearch::start_from(const GridGraph& grid) {
  has_started_ = true;
  has_exact_grid_ = grid.is_exact();
  attempt([&] { from_below(grid); });
}

void BracketSearch::run() {
  if (asked_.has_clock_graph()) {
    refine_clock();
  } else if (!has_started_) {
    attempt([&] { start_from(GridGraph(asked_, {.most_states = room_})); });
  }
  has_exact_grid_ ? refine_exponentials() : refine_grid();
  // An open bound is best shown with a round number.
  if (is_exact() && bracket_.limit) {
    try {
      if (auto schedule = open_->within(member(bracket_.low))) offer(*std::move(schedule), bracket_.limit);
    } catch (const Undecided&) {
      // The schedule that there is will do.
    }
  }
}

/// The cells are cut where the best delays for the overestimate's run take their edges, which is where the two sides
/// can meet, and in the middle, so that they draw nearer in any case.
void BracketSearch::refine_clock() {
  constexpr int most_rounds = 24;
  constexpr int rounds_for_exactness = 6;
  const bool capped = asked_.question.capacity || sought_ == Sought::capacity;
  const auto from_clock_graph = [&](Precision precision) {
    attempt([&] { from_below(TimedReduction(asked_, precision, capped)); });
  };
  if (!has_started_) from_clock_graph(Precision::corners);
  attempt([&] { from_above({Estimate::Kind::uncapped}); });
  // It does not fit a model with shared delays, which is no obstacle to what follows.
  const std::string obstacle = obstacle_;
  if (capped) attempt([&] { from_above({Estimate::Kind::optimistic}); });
  obstacle_ = obstacle;

  Estimate cells;
  attempt([&] { cells.points = ClockGraph(asked_.semantics, {Precision::optimistic}, asked_.budget).constants(); });
  for (int round = 0, spare = rounds_for_exactness; round < most_rounds && spare > 0 && !cells.points.empty();
       ++round) {
    const std::size_t before = cells.points.size();
    std::ranges::move(std::exchange(points_, {}), std::back_inserter(cells.points));
    std::ranges::sort(cells.points);
    cells.points.erase(std::unique(cells.points.begin(), cells.points.end()), cells.points.end());
    if (is_exact() || (round > 0 && cells.points.size() == before) || !attempt([&] { from_above(cells); })) break;
    if (round == 0 && !bracket_.limit) from_clock_graph(Precision::inner);
    if (is_narrow()) --spare;
  }
}

void BracketSearch::refine_exponentials() {
  for (std::int64_t bits = Estimate{}.bits; bits <= most_bits; bits *= 2) {
    if (bits > Estimate{}.bits && !is_narrow()) attempt([&] { from_below(GridGraph(asked_, {.bits = bits})); });
    if (!is_narrow()) attempt([&] { from_above({.kind = Estimate::Kind::grid, .bits = bits}); });
  }
}

/// A grid through the best schedule may make the sides meet, and one through the profile's rows removes their error.
Rational BracketSearch::finer_than(const Rational& unit) const {
  constexpr int most_parts = 7;
  Rational through_best = common_measure(ClockBounds(asked_.semantics).unit(), best_unit_);
  if (through_best < unit && unit <= through_best * most_parts) return through_best;
  const Profile* profile = asked_.semantics.profile();
  const Rational rows = profile != nullptr ? unit / common_measure(unit, profile->resolution()) : 1;
  for (int parts = 2; parts <= most_parts; ++parts) {
    if ((rows / parts).is_integer()) return unit / parts;
  }
  return unit / 2;
}

void BracketSearch::refine_grid() {
  // A search that has stopped making headway gets less room, and one for a verdict makes none that can be seen.
  constexpr int patient_rounds = 3;
  constexpr std::size_t share_when_stuck = 10;
  // Corners that are kept may multiply the states by more than is worth it.
  constexpr std::size_t regions_per_point = 300;
  Estimate regions{.unit = ClockBounds(asked_.semantics).unit()};
  // The blocks of a profile have an error of the square root of that of one exponential.
  while (Rational::power_of_two(2 - regions.bits / 2) > asked_.question.precision && regions.bits < most_bits)
    regions.bits *= 2;
  bool has_overestimate = true;
  bool has_fitted = false;
  // The solvers compose the cycles of a growing energy exactly, with numbers as long as the cycle.
  constexpr std::size_t most_steep_states = 3000;
  const bool is_steep =
      std::ranges::any_of(asked_.network().locations, [](const auto& each) { return each.growth > 0; });
  for (int stuck = 0; !is_narrow(); regions.unit = finer_than(regions.unit)) {
    const std::pair before(bracket_.low, high());
    std::size_t room = most_states(method_) / (stuck < patient_rounds ? 1 : share_when_stuck);
    if (has_fitted && is_steep && method_.settings.bounds.configurations != SIZE_MAX)
      room = std::min(room, most_steep_states);
    std::size_t points = 0;
    const bool fits = attempt([&] {
      const GridGraph grid(
          asked_, {.unit = regions.unit, .bits = regions.bits, .most_states = room, .most_exact_states = room});
      points = grid.automaton().state_count();
      from_below(grid);
    });
    if (!fits && points == 0) break;
    room_ = regions.forgets ? room : std::min(room, regions_per_point * (points + 10));
    while (has_overestimate && !attempt([&] { from_above(regions); })) {
      has_overestimate = !std::exchange(regions.forgets, true);
      room_ = room;
    }
    has_fitted = has_fitted || has_overestimate;
    // No range from 0 is ever narrow, however its high end falls.
    stuck = before == std::pair(bracket_.low, high()) || bracket_.low.bound() == 0 ? stuck + 1 : 0;
    if ((!has_overestimate && (stuck > 0 || bracket_.schedule)) || stuck > 4 * patient_rounds) break;
  }
  if (!has_fitted) look_ahead({.unit = ClockBounds(asked_.semantics).unit(), .bits = regions.bits});
}

/// Where even the coarsest regions are too many, the beginning of all runs may hold their hardest stretch.
void BracketSearch::look_ahead(Estimate regions) {
  constexpr std::uint32_t growth = 4;
  room_ = most_states(method_);
  for (regions.horizon = 1024; !is_narrow() && *regions.horizon < std::min<std::size_t>(room_, UINT32_MAX / growth);
       *regions.horizon *= growth) {
    if (!attempt([&] { from_above(regions); })) return;
  }
}

}  // namespace ergon
