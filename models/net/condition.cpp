#include "models/net/condition.hpp"

#include <algorithm>
#include <utility>

namespace ergon {
namespace {

using Kind = Condition::Kind;
using Alternatives = std::optional<std::vector<Marking>>;

Condition joined(Kind kind, std::vector<Condition> parts) {
  Condition result{kind};
  for (Condition& part : parts) {
    if (part.kind == kind) {
      std::ranges::move(part.parts, std::back_inserter(result.parts));
    } else if (part.is_true() || part.is_false()) {
      return std::move(part);
    } else {
      result.parts.push_back(std::move(part));
    }
  }
  return result.parts.size() == 1 ? std::move(result.parts.front()) : std::move(result);
}

/// `p + q >= 2` has an alternative for each way to spread the tokens.
Alternatives spread(const Condition& sum, std::size_t most, const Budget& budget) {
  std::vector<Marking> complete;
  std::vector<std::pair<Marking, Rational>> partial{{{}, sum.least}};
  for (const auto& [place, weight] : sum.weights) {
    const std::size_t before = partial.size();
    for (std::size_t i = 0; i < before; ++i) {
      budget.check();
      const auto [marking, lacking] = partial[i];
      const Rational enough = ceil(lacking / weight);
      complete.push_back(add(marking, {{place, enough}}));
      const bool is_last = place == sum.weights.back().place;
      if (complete.size() > most || (!is_last && enough - 1 + partial.size() > most)) return std::nullopt;
      for (Rational here = 1; here < enough && !is_last; here += 1)
        partial.emplace_back(add(marking, {{place, here}}), lacking - here * weight);
    }
  }
  return complete;
}

}  // namespace

Condition Condition::at_least(Marking weights, Rational least) {
  const auto all_have_sign = [&](int sign) {
    return std::ranges::all_of(weights, [&](const Tokens& weight) { return weight.count.sign() == sign; });
  };
  if (least <= 0 && all_have_sign(1)) return {Kind::all};
  if (least > 0 && all_have_sign(-1)) return {Kind::any};
  return {Kind::at_least, std::move(weights), std::move(least)};
}

Condition Condition::all(std::vector<Condition> parts) { return joined(Kind::all, std::move(parts)); }
Condition Condition::any(std::vector<Condition> parts) { return joined(Kind::any, std::move(parts)); }

Condition Condition::covering(const Marking& marking) {
  std::vector<Condition> parts;
  for (const auto& [place, count] : marking) parts.push_back(at_least({{place, 1}}, count));
  return all(std::move(parts));
}

bool Condition::is_monotone() const {
  return std::ranges::all_of(weights, [](const Tokens& weight) { return weight.count > 0; }) &&
         std::ranges::all_of(parts, &Condition::is_monotone);
}

bool Condition::holds(const std::vector<Rational>& marking) const {
  const auto part_holds = [&](const Condition& part) { return part.holds(marking); };
  if (kind == Kind::all) return std::ranges::all_of(parts, part_holds);
  if (kind == Kind::any) return std::ranges::any_of(parts, part_holds);
  return weigh(weights, marking) >= least;
}

Condition negation(const Condition& condition) {
  if (condition.kind == Kind::at_least) return Condition::at_least(add({}, condition.weights, -1), 1 - condition.least);
  std::vector<Condition> parts;
  for (const Condition& part : condition.parts) parts.push_back(negation(part));
  return joined(condition.kind == Kind::all ? Kind::any : Kind::all, std::move(parts));
}

Alternatives alternatives(const Condition& condition, std::size_t most, const Budget& budget) {
  if (condition.kind == Kind::at_least) return spread(condition, most, budget);
  std::vector<Marking> result(condition.kind == Kind::all ? 1 : 0);
  for (const Condition& part : condition.parts) {
    Alternatives next = alternatives(part, most, budget);
    if (!next) return std::nullopt;
    if (condition.kind == Kind::any) {
      if (result.size() + next->size() > most) return std::nullopt;
      std::ranges::move(*next, std::back_inserter(result));
      continue;
    }
    if (result.size() * next->size() > most) return std::nullopt;
    for (const Marking& left : std::exchange(result, {})) {
      budget.check();
      for (const Marking& right : *next) result.push_back(join(left, right));
    }
  }
  return result;
}

}  // namespace ergon
