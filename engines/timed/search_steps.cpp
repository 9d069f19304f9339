// What a BracketSearch gains from one estimate, from below or from above. search.cpp chooses the estimates.
#include "engines/certify/certify.hpp"
#include "engines/timed/brackets.hpp"
#include "engines/timed/search.hpp"
#include "models/result/rejection.hpp"
#include "models/timed/timed_replay.hpp"

namespace ergon {

Answer BracketSearch::solve(const Automaton& model, const Question& question, bool seeks_capacity) {
  std::uint64_t& states = statistics_.counts["states"];
  states = std::max<std::uint64_t>(states, model.state_count());
  ++statistics_.counts["estimates"];
  // Growth gives long numbers, and the band solver computes exactly only at a near tie.
  const bool is_long = asked_.network().has_growth() && method_.engine == "auto";
  Answer answer = SolvingOracle(method_.settings, is_long ? "bands" : method_.engine, seeks_capacity, asked_.budget)
                      .answer({}, model, question);
  if (answer.verdict == Verdict::unknown) throw Unsupported(answer.reason);
  return answer;
}

Rational BracketSearch::shortened(const Rational& x, Side side) const {
  constexpr int share_of_precision = 16;
  const Rational slack = x * asked_.question.precision / share_of_precision;
  if (x == 0) return x;
  Rational digit = 1;
  while (digit * 10 <= slack) digit *= 10;
  while (digit > slack) digit /= 10;
  return (side == Side::below ? floor(x / digit) : ceil(x / digit)) * digit;
}

void BracketSearch::from_below(const TimedReduction& reduction) {
  Question question = reduction.question();
  question.witness = true;
  Answer answer = reduction.lift(solve(reduction.model(), question, sought_ == Sought::capacity));
  if (auto* schedule = answer.witness.find<Schedule>()) {
    const Schedule outline = *schedule;
    if (offer(std::move(*schedule)) && !is_exact()) retime(outline);
  }
}

std::optional<Rational> BracketSearch::better_energy(const GridQuestion& posed, const Rational& unit) {
  const Answer answer = solve(posed.model(), posed.question());
  if (answer.verdict == Verdict::no) return std::nullopt;
  Rational least = member(answer.least.get<Threshold>());
  if (asked_.network().has_growth()) least = asked_.question.capped(shortened(least, Side::above));
  return Threshold::at_least(least * unit) < high() ? std::optional(least) : std::nullopt;
}

std::optional<Rational> BracketSearch::better_capacity(const GridQuestion& posed, const Rational& unit) {
  Question question = posed.question();
  const auto works = [&](std::optional<Rational> capacity) {
    question.capacity = std::move(capacity);
    return solve(posed.model(), question).verdict == Verdict::yes;
  };
  if (high() == Threshold::always()) return std::nullopt;
  if (!asked_.network().has_growth()) {
    // One question tells whether the search can gain anything.
    if (bracket_.schedule && !works(std::max<Rational>(0, ceil(high().bound() / unit) - 1))) return std::nullopt;
    return solve(posed.model(), posed.question(), true).battery();
  }
  // The exact value would have as many digits as all factors together.
  const Rational share = asked_.question.precision / 4;
  Rational enough = bracket_.schedule ? shortened(high().bound() * (1 - share), Side::below) : 1;
  if (!works(bracket_.schedule ? std::optional(enough) : std::nullopt)) return std::nullopt;
  Rational too_little = bracket_.low.bound();
  while (!bracket_.schedule && !works(enough)) too_little = std::exchange(enough, enough * 16);
  if (too_little == 0 && works(0)) return 0;
  for (const Rational negligible = enough * share; enough - too_little > enough * share && enough > negligible;) {
    const Rational middle = shortened((too_little + enough) / 2, Side::above);
    (works(middle) ? enough : too_little) = middle;
  }
  return enough;
}

void BracketSearch::from_below(const GridGraph& grid) {
  const GridQuestion posed(grid, asked_);
  const bool has_growth = asked_.network().has_growth();
  Question question = posed.question();
  if (sought_ != Sought::verdict) {
    const std::optional<Rational> amount = sought_ == Sought::capacity ? better_capacity(posed, grid.energy_unit())
                                                                       : better_energy(posed, grid.energy_unit());
    if (!amount) return;
    if (sought_ == Sought::capacity) question.capacity = amount;
    if (sought_ == Sought::energy) question.energy = Energy{*amount};
  }
  question.witness = true;
  // A full battery, which has fewer digits than the least energy that growth asks for.
  if (!question.energy && has_growth) question.energy = Energy{question.capacity.value()};
  Answer answer = posed.lift(solve(posed.model(), question));
  if (auto* run = answer.witness.find<Witness>()) {
    const std::optional<Rational> capacity =
        question.capacity ? std::optional(*question.capacity * grid.energy_unit()) : std::nullopt;
    const Schedule schedule = grid.schedule(std::move(*run), capacity);
    if (offer(schedule) && !is_exact()) retime(schedule);
  }
}

void BracketSearch::from_above(const Estimate& estimate) {
  constexpr int most_improvements = 6;
  if (sought_ != Sought::capacity || !bracket_.schedule) test(estimate, Threshold::never());
  if (sought_ != Sought::capacity || !bracket_.schedule) return;
  // A test that fails may lead to a better schedule.
  const Rational& precision = asked_.question.precision;
  const auto enough = [&] { return amount_of(*bracket_.schedule, sought_); };
  const auto leaving = [&](const Rational& share) {
    return Threshold::above(shortened(enough() * (1 - std::min<Rational>(share, 1)), Side::below));
  };
  Rational missed = precision * 7 / 8;
  const bool can_meet = !asked_.network().has_growth();
  const auto is_small = [&] {
    constexpr std::uint64_t few_states = 50'000;
    return statistics_.counts["states"] < few_states;
  };
  Threshold tried;
  for (int i = 0; i < most_improvements && !is_exact() && high() < tried; ++i) {
    tried = high();
    // Where the sides meet at all, they mostly do so at once.
    const bool tries_exact_first = can_meet && (!bracket_.estimate || estimate.horizon);
    if (tries_exact_first) test(estimate, high());
    const bool is_near = is_narrow() || test(estimate, leaving(missed));
    if (is_near && !is_exact() && can_meet && !tries_exact_first && is_small()) test(estimate, high());
  }
  // The gap that this estimate leaves is sought by its order of magnitude. A small one is worth more tests, for the
  // runs that they give.
  for (int left = is_small() ? 4 : 1; left > 0 && !is_narrow(); --left) {
    const Rational gap = 1 - bracket_.low.bound() / enough();
    Rational share = (gap + missed) / 2;
    // Until there is a low end at all, any is better than a near miss.
    while (bracket_.estimate && share * share > 2 * gap * missed) share /= 2;
    if (leaving(share) <= bracket_.low) break;
    if (!test(estimate, leaving(share))) missed = share;
  }
}

bool BracketSearch::test(const Estimate& estimate, const Threshold& low) {
  constexpr StateId most_states_for_runs = 100'000;
  const Overestimate over(asked_, sought_, low, estimate, room_);
  const Answer answer = solve(over.model(), over.question(), over.seeks_capacity());
  Threshold shown = over.shown_by(answer);
  const bool succeeds = shown >= low;
  if (sought_ == Sought::energy && asked_.network().has_growth() && shown < high() &&
      shortened(shown.bound(), Side::below) != shown.bound())
    shown = Threshold::above(shortened(shown.bound(), Side::below));
  if (shown > bracket_.low) {
    if (shown > high()) throw std::logic_error("an overestimate rules out a schedule that has been replayed");
    if (method_.with_proofs)
      sought_ == Sought::energy&& shown.is_strict() ? prove(Overestimate(asked_, sought_, shown, estimate))
                                                    : prove(over);
    bracket_.low = shown;
    bracket_.estimate = estimate;
  }
  if (succeeds || is_exact() || !Retiming::applies_to(asked_) || estimate.horizon ||
      over.model().state_count() > most_states_for_runs)
    return succeeds;

  Question question = over.question();
  question.witness = true;
  const Answer found = solve(over.model(), question, over.seeks_capacity());
  if (const auto* product_run = found.witness.find<Witness>()) {
    const Witness run = over.project(*product_run);
    if (!estimate.points.empty())
      std::ranges::move(static_cast<const RegionGraph&>(over.graph()).middles(run), std::back_inserter(points_));
    retime(over.graph().outline(run));
  }
  return false;
}

void BracketSearch::prove(const Overestimate& over) {
  SolvingOracle solver(method_.settings, method_.engine, over.seeks_capacity(), asked_.budget);
  ProvingOracle prover(solver);
  prover.answer(subject_of(sought_), over.model(), over.question());
  if (const auto* missing = prover.evidence.find<Obstacle>()) throw NoCertificate(missing->reason);
  proof_ = std::move(prover.evidence.get<Proofs>().list.front());
}

/// The overestimate passes through a gaining loop no more often than it has to, and a real run may gain less in each.
void BracketSearch::retime(const Schedule& outline) {
  const bool has_repeats = std::ranges::any_of(outline.prefix, &TimedStep::is_repeat) ||
                           std::ranges::any_of(outline.cycle, &TimedStep::is_repeat);
  for (const std::int64_t extra : {0, 3}) {
    if (extra > 0 && (!has_repeats || is_exact())) break;
    auto retiming = std::make_unique<Retiming>(asked_, sought_, outline, extra, linear_);
    const std::optional<Retiming::Problem> problem = retiming->problem();
    const std::size_t effort = problem ? problem->first.size() * problem->first.size() : SIZE_MAX;
    if (effort > retiming_effort_ || !retimed_.insert(*problem).second) continue;
    retiming_effort_ -= effort;
    std::optional<Schedule> limit = retiming->limit();
    if (!limit) continue;
    const Rational least = amount_of(*limit, sought_);
    if (bracket_.schedule && least > high().bound()) continue;
    std::ranges::move(retiming->clock_values(), std::back_inserter(points_));
    best_unit_ = 0;
    for (const Rational& time : retiming->times()) best_unit_ = common_measure(best_unit_, time);
    if (Threshold::at_least(least) >= high()) continue;
    if (std::optional<Schedule> schedule = retiming->within(least)) {
      offer(*std::move(schedule));
    } else if (sought_ != Sought::verdict && Threshold::above(least) < high()) {
      const Rational& precision = asked_.question.precision;
      schedule = retiming->within(least == 0 ? precision : shortened(least * (1 + precision / 8), Side::above));
      if (schedule && offer(*std::move(schedule), std::move(limit))) open_ = std::move(retiming);
    }
  }
}

bool BracketSearch::offer(Schedule schedule, std::optional<Schedule> limit) {
  Bracket better{bracket_.low, bracket_.estimate, std::move(schedule), std::move(limit)};
  if (high_of(better, sought_) > high() || (high_of(better, sought_) == high() && !better.limit)) return false;
  try {
    check_schedules(asked_, sought_, better);
  } catch (const checker::Rejection&) {
    return false;  // The delays of a cycle may be fine for two passes, and not for ever.
  }
  if (high_of(better, sought_) < bracket_.low) throw std::logic_error("a schedule needs less than an overestimate");
  bracket_ = std::move(better);
  return true;
}

}  // namespace ergon
