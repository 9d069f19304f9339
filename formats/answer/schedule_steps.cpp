#include "formats/answer/schedule_steps.hpp"

#include "core/text/spelling.hpp"
#include "formats/answer/readable.hpp"
#include "formats/answer/unrolling.hpp"

namespace ergon {

std::string spell_events(const TimedNetwork& network, const Synchronise& together) {
  std::vector<std::string> names;
  for (const EdgeId id : together.edges) names.push_back(network.events[network.edges[id].event]);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return join(names, "+");
}

std::string short_decimal(const Rational& x, std::size_t places) {
  if (x.is_integer()) return to_string(x);
  std::string text = to_decimal(x, places);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

std::string spell_briefly(const Rational& x, const std::string& mark, bool bound) {
  constexpr std::int64_t exact_scale = 1'000'000'000;
  if (!bound && (x * exact_scale).is_integer()) return short_decimal(x, 9);
  if (!bound && !is_long_fraction(x)) return to_string(x);
  return mark + short_decimal(x, x < Rational(1, 1000) ? 12 : 6);
}

UnrolledSchedule::UnrolledSchedule(const TimedNetwork& network, const Schedule& schedule, int ends) {
  // A spreadsheet has about a million rows. Growth that nothing stops makes each number longer than the last.
  const std::size_t most = network.has_growth() && !schedule.capacity ? 10'000 : 1'000'000;
  Unrolling<TimedAction> unrolling(schedule.prefix, schedule.cycle, most, ends);
  cycle_start = unrolling.cycle_start();
  run = {schedule.energy, std::move(unrolling).steps(), {}, schedule.capacity};
}

bool LowestEnergy::note(const TimedPosition& at, bool in_cycle) {
  ++seen_;
  const bool wins_tie = step == 0 || (in_cycle && !in_cycle_);
  const bool is_lowest = at.lowest < energy || (wins_tie && at.lowest == energy && at.lowest < before_);
  before_ = at.energy;
  if (!is_lowest) return false;
  step = seen_;
  energy = at.lowest;
  in_cycle_ = in_cycle;
  return true;
}

}  // namespace ergon
