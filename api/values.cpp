#include "api/values.hpp"

#include "formats/answer/real_text.hpp"

namespace ergon {
namespace {

api::Energy spelt(const Energy& energy) {
  api::Energy texts;
  for (const Rational& x : energy) texts.push_back(to_string(x));
  return texts;
}

api::Take spelt(const Take& take) { return {take.edge, take.to ? std::optional(to_string(*take.to)) : std::nullopt}; }

api::Fire spelt(const Fire& fire) {
  api::Fire result{fire.transition};
  for (const auto& [from, to, count] : fire.moves) result.moves.push_back({from, to, to_string(count)});
  return result;
}

api::Step spelt(const TimedAction& action) {
  if (const auto* wait = std::get_if<Wait>(&action)) return api::Wait{to_string(wait->delay)};
  return api::Synchronise{std::get<Synchronise>(action).edges};
}

template <class Action>
std::vector<api::Step> spelt(const std::vector<StepOf<Action>>& steps) {
  std::vector<api::Step> result;
  for (const StepOf<Action>& step : steps) {
    result.push_back(step.is_repeat() ? api::Step(api::Repeat{to_string(step.count()), spelt(step.body())})
                                      : api::Step(spelt(step.action())));
  }
  return result;
}

std::vector<api::Rule> spelt(const std::vector<Rule>& rules, const NameTable& states) {
  std::vector<api::Rule> result;
  for (const Rule& rule : rules) {
    result.push_back({std::string(states[rule.state]), spelt(rule.step), {}, spelt(rule.at)});
    for (const Threshold& u : rule.when) result.back().when.push_back(to_value(u));
  }
  return result;
}

}  // namespace

api::Threshold to_value(const Threshold& threshold) { return to_value(to_real(threshold)); }

api::Threshold to_value(const RealThreshold& threshold) {
  using Kind = api::Threshold::Kind;
  if (threshold.is_never()) return {};
  SpeltBound bound(threshold.bound());
  return {threshold.is_strict() ? Kind::above : Kind::at_least, std::move(bound.exact), std::move(bound.decimal)};
}

std::optional<api::Range> to_value(const Enclosed* range) {
  return range != nullptr ? std::optional(api::Range{to_string(range->low), to_string(range->high)}) : std::nullopt;
}

api::Frontier to_value(const Frontier& frontier) {
  api::Frontier points;
  for (const Energy& energy : frontier) points.push_back(spelt(energy));
  return points;
}

api::Witness to_value(const AnyWitness& witness, const NameTable& states) {
  api::Witness result;
  witness.visit(
      Cases{[&](const Witness& run) {
              result = api::Run{spelt(run.energy), spelt(run.prefix), spelt(run.cycle),
                                run.floor ? std::optional(to_value(*run.floor)) : std::nullopt};
            },
            [&](const Schedule& run) {
              result = api::Run{{to_string(run.energy)},
                                spelt(run.prefix),
                                spelt(run.cycle),
                                run.floor ? std::optional(to_value(Threshold::at_least(*run.floor))) : std::nullopt};
            },
            [&](const FiringSequence& run) {
              result = api::FiringSequence{spelt(run.marking), spelt(run.steps)};
            },
            [&](const Strategies& both) {
              result = api::Strategies{spelt(both.energy), spelt(both.of_a, states), spelt(both.of_b, states)};
            }});
  return result;
}

}  // namespace ergon
