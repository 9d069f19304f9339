#include "encodings/timed/retiming.hpp"

#include "models/timed/discrete_states.hpp"

namespace ergon {
namespace {

constexpr std::size_t most_retimed_jumps = 160;

// The variables. Strict bounds are kept with a margin of 1 less `shortfall`. Jump 0 is the start.
constexpr std::uint32_t amount_variable = 0;
constexpr std::uint32_t shortfall = 1;
std::uint32_t time_at(std::size_t jump) { return static_cast<std::uint32_t>(2 + 3 * jump); }
std::uint32_t energy_before(std::size_t jump) { return time_at(jump) + 1; }
std::uint32_t energy_past(std::size_t jump) { return time_at(jump) + 2; }

}  // namespace

Retiming::Retiming(const TimedQuestion& asked, Sought sought, const Schedule& outline, std::int64_t extra,
                   LinearSolver& solver)
    : asked_(asked), sought_(sought), solver_(solver) {
  if (!applies_to(asked) || !unroll(outline.prefix, extra)) return;
  // The first pass through the cycle belongs to the prefix, and the second is there for the clocks that it leaves.
  prefix_ = jumps_.size();
  if (!unroll(outline.cycle, extra)) return;
  cycle_ = jumps_.size() - prefix_;
  usable_ = unroll(outline.cycle, extra) && describe();
}

bool Retiming::unroll(const std::vector<TimedStep>& steps, std::int64_t extra) {
  for (const TimedStep& step : steps) {
    if (step.is_repeat()) {
      for (Rational left = step.count() + extra; left > 0; left -= 1) {
        const std::size_t before = jumps_.size();
        if (!unroll(step.body(), extra)) return false;
        if (jumps_.size() == before) break;
      }
    } else if (const auto* together = std::get_if<Synchronise>(&step.action())) {
      jumps_.emplace_back(together->edges, std::exchange(has_waited_, false));
    } else {
      has_waited_ = true;
    }
    if (jumps_.size() > most_retimed_jumps) return false;
  }
  return true;
}

void Retiming::separate(std::size_t earlier, std::size_t later, const Rational& bound, bool strictly) {
  Marking terms{{time_at(later), 1}, {time_at(earlier), -1}};
  if (strictly) terms.push_back({shortfall, 1});
  constraints_.push_back({std::move(terms), strictly ? bound + 1 : bound});
}

void Retiming::require(const Zone& zone, std::size_t jump, const std::vector<Origin>& origins) {
  for (std::size_t clock = 0; clock < origins.size(); ++clock) {
    const auto& [from, end] = zone.intervals[clock];
    const auto& [set_at, value] = origins[clock];
    if (from != Threshold::always()) separate(set_at, jump, from.bound() - value, from.is_strict());
    if (!end.is_never()) separate(jump, set_at, value - end.bound(), !end.is_strict());
  }
  for (const auto& [clock, minus, end] : zone.differences) {
    separate(origins[minus].jump, origins[clock].jump, origins[clock].value - origins[minus].value - end.bound(),
             !end.is_strict());
  }
}

/// Energy may be thrown away, so upper bounds are enough: the sum of `most` and `more`, and the capacity.
void Retiming::limit_energy(std::uint32_t energy, Marking most, const Rational& more) {
  most.push_back({energy, -1});
  constraints_.push_back({std::move(most), -more});
  if (sought_ == Sought::capacity) constraints_.push_back({{{amount_variable, 1}, {energy, -1}}, 0});
  if (asked_.question.capacity) constraints_.push_back({{{energy, -1}}, -*asked_.question.capacity});
}

bool Retiming::describe() {
  DiscreteStates states(asked_.semantics);
  std::uint32_t discrete = 0;
  std::vector<Origin> origins(asked_.semantics.clock_count());
  const std::optional<Energy>& energy = asked_.question.energy;
  constraints_.push_back({{{time_at(0), 1}}, 0, true});
  limit_energy(energy_past(0), energy ? Marking{} : Marking{{amount_variable, 1}}, energy ? energy->front() : 0);
  for (std::size_t jump = 0;; ++jump) {
    const std::optional<Stay>& stay = states.stay(discrete);
    if (!stay) return false;
    require(stay->invariant, jump, origins);
    if (jump == jumps_.size()) break;
    const std::size_t next = jump + 1;
    const auto& [edges, waits] = jumps_[jump];
    std::vector<DiscreteStates::Move>& moves = states.moves(discrete);
    const auto move = std::ranges::find(moves, edges, [](const DiscreteStates::Move& each) { return each.jump.edges; });
    if (move == moves.end()) return false;

    separate(jump, next, 0, asked_.tracks_delay() && waits);
    if (!stay->may_wait || (asked_.tracks_delay() && !waits)) separate(next, jump, 0, false);
    if (jump >= prefix_ + cycle_) {
      constraints_.push_back(
          {{{time_at(next), 1}, {time_at(jump), -1}, {time_at(next - cycle_), -1}, {time_at(jump - cycle_), 1}},
           0,
           true});
    }
    require(stay->invariant, next, origins);
    require(move->jump.guard, next, origins);
    limit_energy(energy_before(next),
                 {{energy_past(jump), 1}, {time_at(next), stay->rate}, {time_at(jump), -stay->rate}}, 0);
    limit_energy(energy_past(next), {{energy_before(next), 1}}, move->jump.weight);
    first_clock_.push_back(origins.front());
    for (std::size_t clock = 0; clock < origins.size(); ++clock) {
      if (move->jump.clocks[clock]) origins[clock] = {next, *move->jump.clocks[clock]};
    }
    discrete = states.target(*move);
  }
  if (cycle_ > 0) {
    separate(prefix_, prefix_ + cycle_, 0, true);
    constraints_.push_back({{{energy_past(prefix_ + cycle_), 1}, {energy_past(prefix_), -1}}, 0});
  }
  return true;
}

std::optional<Schedule> Retiming::solve(std::uint32_t least, const LinearConstraint& fixed) {
  if (!usable_) return std::nullopt;
  constraints_.push_back(fixed);
  LinearSolver::Solution solution = solver_.minimize(time_at(jumps_.size() + 1), constraints_, least);
  constraints_.pop_back();
  if (solution.status != LinearSolver::Solution::Status::found) return std::nullopt;
  values_ = std::move(solution.values);

  const Question& question = asked_.question;
  const Rational& amount = values_[amount_variable];
  Schedule result{question.energy ? question.energy->front() : amount,
                  {},
                  {},
                  sought_ == Sought::capacity ? std::optional(amount) : question.capacity};
  for (std::size_t jump = 0; jump < jumps_.size(); ++jump) {
    std::vector<TimedStep>& steps = jump < prefix_ + cycle_ ? result.prefix : result.cycle;
    if (const Rational delay = values_[time_at(jump + 1)] - values_[time_at(jump)]; delay > 0)
      steps.push_back(TimedStep::take(Wait{delay}));
    steps.push_back(TimedStep::take(Synchronise{jumps_[jump].first}));
  }
  return result;
}

std::optional<Schedule> Retiming::limit() { return solve(amount_variable, {{{shortfall, 1}}, 1, true}); }

std::optional<Schedule> Retiming::within(const Rational& amount) {
  const std::vector<Rational> before = values_;
  std::optional<Schedule> result = solve(shortfall, {{{amount_variable, 1}}, amount, true});
  const bool is_clear = result && values_[shortfall] < 1;
  values_ = before;
  return is_clear ? result : std::nullopt;
}

std::vector<Rational> Retiming::times() const {
  std::vector<Rational> result;
  for (std::size_t jump = 1; jump <= jumps_.size() && !values_.empty(); ++jump)
    result.push_back(values_[time_at(jump)]);
  return result;
}

std::vector<Rational> Retiming::clock_values() const {
  std::vector<Rational> result = times();
  for (std::size_t i = 0; i < result.size(); ++i)
    result[i] += first_clock_[i].value - values_[time_at(first_clock_[i].jump)];
  return result;
}

}  // namespace ergon
