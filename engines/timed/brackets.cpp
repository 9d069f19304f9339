#include "engines/timed/brackets.hpp"

#include "encodings/timed/acceptance.hpp"
#include "models/result/rejection.hpp"
#include "models/timed/timed_replay.hpp"

namespace ergon {
namespace {

/// Each jump with whether time passes before it, and then whether any does after the last.
std::vector<std::pair<std::vector<EdgeId>, bool>> pattern_of(const std::vector<TimedStep>& steps) {
  std::vector<std::pair<std::vector<EdgeId>, bool>> pattern(1);
  for (const TimedStep& step : steps) {
    if (step.is_repeat()) checker::reject("limit", "a limit and its schedule have no repeats");
    if (const auto* wait = std::get_if<Wait>(&step.action())) {
      pattern.back().second = pattern.back().second || wait->delay > 0;
    } else {
      pattern.back().first = std::get<Synchronise>(step.action()).edges;
      pattern.emplace_back();
    }
  }
  return pattern;
}

void check_amounts(const Question& question, Sought sought, const Schedule& schedule) {
  const bool needs_capacity = question.capacity || sought == Sought::capacity;
  if ((question.energy && schedule.energy > question.energy->front()) || (needs_capacity && !schedule.capacity) ||
      (question.capacity && *schedule.capacity > *question.capacity))
    checker::reject("schedule-amounts", "a schedule has more energy or a larger battery than the question gives");
}

/// With constant rates, every mixture of the two is a run too, and it keeps clear of strict bounds as the schedule
/// does.
void check_limit(const TimedQuestion& asked, Sought sought, const Schedule& schedule, const Schedule& limit) {
  const Timing& timing = asked.semantics.timing();
  if (asked.network().has_growth() || timing.profile || timing.step || schedule.floor || limit.floor)
    checker::reject("limit", "a limit needs constant rates, dense time and cycles that do not lose");
  check_amounts(asked.question, sought, limit);
  const auto corresponds = [&](const auto& real, const auto& ideal) {
    return real.first == ideal.first && (!asked.tracks_delay() || real.second || !ideal.second);
  };
  if (!std::ranges::equal(pattern_of(schedule.prefix), pattern_of(limit.prefix), corresponds) ||
      !std::ranges::equal(pattern_of(schedule.cycle), pattern_of(limit.cycle), corresponds) ||
      amount_of(limit, sought) >= amount_of(schedule, sought))
    checker::reject("limit", "a limit takes the same edges as its schedule, and needs less");
  replay_limit(asked.semantics, limit, asked.budget);
}

template <class Value>
void set_least(Value& least, const Bracket& bracket, Sought sought) {
  if (bracket.low == high_of(bracket, sought)) {
    least = bracket.low;
  } else if (bracket.schedule) {
    least = Enclosed{bracket.low.bound(), amount_of(*bracket.schedule, sought)};
  }
}

}  // namespace

Rational amount_of(const Schedule& schedule, Sought sought) {
  if (sought == Sought::verdict) return 0;
  return sought == Sought::energy ? schedule.energy : schedule.capacity.value();
}

Threshold high_of(const Bracket& bracket, Sought sought) {
  if (!bracket.schedule) return Threshold::never();
  return {amount_of(bracket.limit ? *bracket.limit : *bracket.schedule, sought), bracket.limit.has_value()};
}

checker::Subject subject_of(Sought sought) {
  return sought == Sought::capacity ? checker::Subject::capacity : checker::Subject::energy;
}

void check_schedules(const TimedQuestion& asked, Sought sought, const Bracket& bracket) {
  if (!bracket.schedule) return;
  check_amounts(asked.question, sought, *bracket.schedule);
  try {
    replay(asked.semantics, *bracket.schedule, asked.budget);
    if (bracket.limit) check_limit(asked, sought, *bracket.schedule, *bracket.limit);
  } catch (const InvalidWitness& fault) {
    checker::reject("schedule", fault.what());
  }
  if (!meets_objective(asked, *bracket.schedule))
    checker::reject("schedule-objective", "a schedule does not do what the question asks");
}

Answer answer_from_brackets(const TimedQuestion& asked, bool seeks_capacity, const BracketSource& source) {
  const bool seeks_energy = !asked.question.energy;
  const Sought sought = seeks_capacity ? Sought::capacity : (seeks_energy ? Sought::energy : Sought::verdict);
  Bracket bracket = source(asked, sought, {});
  Answer answer;
  if (bracket.schedule || bracket.low.is_never()) answer.verdict = verdict_of(bracket.schedule.has_value());
  if (seeks_capacity) set_least(answer.least_capacity, bracket, sought);
  if (seeks_energy && (!seeks_capacity || bracket.low.is_never())) set_least(answer.least, bracket, sought);
  const auto* capacity = answer.least_capacity.find<Threshold>();
  if (seeks_energy && capacity != nullptr && capacity->contains(capacity->bound())) {
    TimedQuestion sized = asked;
    sized.question.capacity = capacity->bound();
    bracket = source(sized, Sought::energy, {.schedule = std::move(bracket.schedule)});
    set_least(answer.least, bracket, Sought::energy);
  }
  if (asked.question.witness && bracket.schedule) answer.witness = *std::move(bracket.schedule);
  return answer;
}

}  // namespace ergon
