#include "algebra/graph/walker.hpp"

#include <algorithm>

#include "models/automaton/pumping.hpp"
#include "models/automaton/replay.hpp"

namespace ergon {

void Walker::walk(std::span<const EdgeId> path, const Threshold& goal) {
  std::vector<Threshold> needs;
  for (std::size_t i = 0; i < path.size(); ++i) {
    budget_.check();
    const Step step = Step::take(path[i]);
    const Level next = energy_after(model_, {&step, 1}, 0, energy_, budget_);
    if (!next.is_defined()) throw std::logic_error("a planned edge is disabled");
    if (next.is_unbounded() && needs.empty()) {
      needs.assign(path.size(), goal);
      for (std::size_t later = path.size() - 1; later > i; --later) needs[later - 1] = pull(path[later], needs[later]);
    }
    energy_ = question_.capped(next.is_unbounded() ? member(needs[i]) : next.value());
    steps_.push_back(Step::take(path[i], next.is_unbounded() ? std::optional(energy_) : std::nullopt));
  }
}

void Walker::pump(std::span<const EdgeId> cycle, const Threshold& goal) {
  if (goal.contains(energy_)) return;
  // A repeat has no place for a choice, so it stops where a pass would meet an `inf` piece.
  Threshold meets_inf = Threshold::never();
  for (auto edge = cycle.rbegin(); edge != cycle.rend(); ++edge) {
    const Update update = model_.update(*edge);
    meets_inf = std::min(model_.unbounded_from(update), model_.preimage(update, meets_inf));
  }
  std::vector<Step> body;
  for (const EdgeId edge : cycle) body.push_back(Step::take(edge));
  Pumping pumping([&](const Rational& x) { return energy_after(model_, body, 0, x, budget_); }, energy_, budget_);
  if (!pumping.run_until(std::min(goal, meets_inf))) throw std::logic_error("a planned cycle does not gain");
  // An irrational bound is rounded up, so the last pass may have met the piece after all.
  const Rational passes = pumping.passes() - (pumping.level().is_unbounded() ? 1 : 0);
  if (passes == 1) {
    walk(cycle, goal);
  } else if (passes > 1) {
    steps_.push_back(Step::repeat(passes, std::move(body)));
    energy_ = energy_after(model_, {&steps_.back(), 1}, 0, energy_, budget_, question_.capacity).value();
  }
  if (!goal.contains(energy_)) walk(cycle, goal);
}

void Walker::follow(const Route& route) {
  Threshold enough = Threshold::always();
  for (auto edge = route.onward.rbegin(); edge != route.onward.rend(); ++edge) enough = pull(*edge, enough);
  walk(route.approach, enough);
  if (!route.pump.empty()) pump(route.pump, enough);
  walk(route.onward, Threshold::always());
}

/// What is enough before an edge. Long fractions are rounded up, since the energy here is ours to choose.
Threshold Walker::pull(EdgeId edge, const Threshold& need) const {
  constexpr std::size_t longest_denominator = 128;
  budget_.check();
  const Threshold before = model_.preimage(model_.update(edge), need);
  return before.bound().denominator().bits() > longest_denominator ? Threshold::at_least(least_integer(before))
                                                                   : before;
}

}  // namespace ergon
