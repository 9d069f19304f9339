#include "multidim/cover/state_equation.hpp"

#include <algorithm>

namespace ergon {
namespace {

bool has_large_constants(const Net& net) {
  constexpr std::size_t bits = 20;
  const auto is_large = [](const Marking& marking) {
    return std::ranges::any_of(marking, [](const Tokens& tokens) { return tokens.count.bits() > bits; });
  };
  const auto has_large = [&](const Transition& transition) {
    return is_large(transition.take) || is_large(transition.give) ||
           std::ranges::any_of(transition.transfers, [&](const Transfer& t) { return is_large(t.choices.front()); });
  };
  return is_large(net.initial) || std::ranges::any_of(net.targets, is_large) ||
         std::ranges::any_of(net.transitions, has_large);
}

}  // namespace

std::unique_ptr<StateEquation> state_equation(const Net& net, const Invariants& invariants, const Budget& budget) {
  return (has_large_constants(net) ? exact_state_equation : floating_state_equation)(net, invariants, budget);
}

/// Each invariant that excludes a count says how far it can be lowered.
std::optional<Rational> ceiling(const Net& net, const Marking& weights, const Budget& budget) {
  const Rational start = dot(weights, net.initial);
  const Rational far = (start + 1) * (1 << 20);
  const std::optional<Net> summed =
      observed(net.with_goal(Condition::at_least(weights, far)), Observer::sums, 1, budget);
  if (!summed) return std::nullopt;
  const Place place = summed->targets.front().front().place;
  const Rational factor = weights.size() == 1 ? weights.front().count : 1;
  Invariants invariants(*summed);
  const std::unique_ptr<StateEquation> equation = floating_state_equation(*summed, invariants, budget);
  std::optional<Rational> result;
  for (Rational count = far; count > 0;) {
    const StateEquation::Result advice = equation->solve({{place, count}}, false);
    const auto* found = std::get_if<StateEquation::Weights>(&advice);
    if (found == nullptr || count_at(found->of_places, place) == 0) break;
    Rational most = floor(dot(found->of_places, summed->initial) / count_at(found->of_places, place));
    if (most >= count) break;
    result = most * factor + 1;
    count = std::move(most);
  }
  return result;
}

}  // namespace ergon
