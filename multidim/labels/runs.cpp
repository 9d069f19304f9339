#include "multidim/labels/runs.hpp"

#include "core/error.hpp"

namespace ergon::labels {
namespace {

/// One amount for all the variables that have a choice.
std::optional<Rational> amount_for(const std::vector<Level>& levels, const checker::Box& need) {
  std::optional<Threshold> wanted;
  Level limit = Level::unbounded();
  for (std::size_t i = 0; i < levels.size(); ++i) {
    if (!levels[i].is_choice()) continue;
    wanted = std::max(wanted.value_or(need[i]), need[i]);
    limit = std::min(limit, levels[i]);
  }
  if (!wanted) return std::nullopt;
  if (!limit.meets(*wanted)) throw Unsupported("a step of the run would have to choose two different amounts");
  return Level(member(*wanted)) < limit ? member(*wanted) : (wanted->bound() + limit.value()) / 2;
}

/// Many passes of a loop that adds constants become one repeat.
std::vector<Step> with_repeats(const Automaton& model, const std::vector<Take>& takes) {
  constexpr std::size_t fewest_passes = 4;
  std::vector<Step> steps;
  for (std::size_t first = 0, last = 0; first < takes.size(); first = last) {
    while (last < takes.size() && takes[last].edge == takes[first].edge) ++last;
    if (last - first >= fewest_passes && std::ranges::all_of(model.updates(takes[first].edge), &Update::is_shift)) {
      steps.push_back(Step::repeat(last - first, {Step::take(takes[first])}));
    } else {
      for (std::size_t i = first; i < last; ++i) steps.push_back(Step::take(takes[i]));
    }
  }
  return steps;
}

}  // namespace

Witness run_along(const Automaton& model, const Question& question, Energy start, const std::vector<Leg>& legs) {
  std::vector<Take> takes;
  std::vector<Level> levels(start.size());
  Energy energy = question.capped(start);
  for (const Leg& leg : legs) {
    for (std::size_t i = 0; i < energy.size(); ++i) levels[i] = model.apply(model.update(leg.edge, i), energy[i]);
    const Take& take = takes.emplace_back(Take{leg.edge, amount_for(levels, leg.need)});
    for (std::size_t i = 0; i < energy.size(); ++i) energy[i] = levels[i].is_choice() ? *take.to : levels[i].value();
    energy = question.capped(std::move(energy));
  }
  return {std::move(start), with_repeats(model, takes), {}};
}

}  // namespace ergon::labels
