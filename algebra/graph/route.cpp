#include "ergon/algebra/graph/route.hpp"

#include <algorithm>
#include <span>

#include "ergon/algebra/model/pumping.hpp"

namespace ergon {
namespace {

class Walker {
 public:
  Walker(const Automaton& model, Rational& energy, std::vector<Step>& steps, const Budget& budget)
      : model_(model), energy_(energy), steps_(steps), budget_(budget) {}

  /// Takes the edges. The first `inf` piece gives what the rest of the way needs to end in `goal`.
  void walk(std::span<const EdgeId> path, const Threshold& goal) {
    std::vector<Threshold> needs;
    for (std::size_t i = 0; i < path.size(); ++i) {
      budget_.check();
      const Level next = model_.apply(model_.update(path[i]), energy_);
      if (next.is_unbounded() && needs.empty()) needs = needs_after(path, i, goal);
      energy_ = next.is_unbounded() ? member(needs[i]) : next.value();
      steps_.push_back(Step::take(path[i], next.is_unbounded() ? std::optional(energy_) : std::nullopt));
    }
  }

  /// Repeats `cycle` until the energy is in `goal`.
  void pump(std::span<const EdgeId> cycle, const Threshold& goal) {
    // A repeat has no place for a choice, so it stops where a pass would meet an `inf` piece.
    Threshold meets_inf = Threshold::never();
    for (auto edge = cycle.rbegin(); edge != cycle.rend(); ++edge) {
      const Update update = model_.update(*edge);
      meets_inf = std::min(model_.unbounded_from(update), model_.preimage(update, meets_inf));
    }
    const auto pass = [&](const Rational& start) {
      Level level(start);
      for (const EdgeId edge : cycle) level = model_.apply(model_.update(edge), level);
      return level;
    };
    Pumping pumping(pass, energy_, budget_);
    if (!pumping.run_until(std::min(goal, meets_inf))) throw std::logic_error("a route's cycle does not gain");
    if (pumping.passes() == 1) {
      walk(cycle, goal);
    } else if (pumping.passes() > 1) {
      std::vector<Step> body;
      for (const EdgeId edge : cycle) body.push_back(Step::take(edge));
      steps_.push_back(Step::repeat(pumping.passes(), std::move(body)));
      energy_ = pumping.level().value();
    }
    if (!goal.contains(energy_)) walk(cycle, goal);
  }

  Threshold pull(std::span<const EdgeId> path, Threshold need) const {
    for (auto edge = path.rbegin(); edge != path.rend(); ++edge) need = pull(*edge, need);
    return need;
  }

 private:
  /// What is enough before an edge. Long fractions are rounded up, since the energy here is ours to choose.
  Threshold pull(EdgeId edge, const Threshold& need) const {
    constexpr std::size_t longest_denominator = 128;
    budget_.check();
    const Threshold before = model_.preimage(model_.update(edge), need);
    const bool is_long = before.bound().denominator().bits() > longest_denominator;
    return is_long ? Threshold::at_least(least_integer(before)) : before;
  }

  std::vector<Threshold> needs_after(std::span<const EdgeId> path, std::size_t first, const Threshold& goal) const {
    std::vector<Threshold> needs(path.size());
    needs.back() = goal;
    for (std::size_t i = path.size() - 1; i > first; --i) needs[i - 1] = pull(path[i], needs[i]);
    return needs;
  }

  const Automaton& model_;
  Rational& energy_;
  std::vector<Step>& steps_;
  const Budget& budget_;
};

}  // namespace

void append_route(const Automaton& model, const Route& route, Rational& energy, std::vector<Step>& steps,
                  const Budget& budget) {
  Walker walker(model, energy, steps, budget);
  const Threshold enough = walker.pull(route.onward, route.goal);
  walker.walk(route.approach, enough);
  if (!route.pump.empty()) walker.pump(route.pump, enough);
  walker.walk(route.onward, route.goal);
}

}  // namespace ergon
