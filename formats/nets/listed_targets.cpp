#include "formats/nets/listed_targets.hpp"

#include <algorithm>

namespace ergon {
namespace {

/// By the count in the first place where they differ.
bool comes_before(const Marking& a, const Marking& b) {
  return std::ranges::lexicographical_compare(a, b, [](const Tokens& x, const Tokens& y) {
    return x.place != y.place ? x.place > y.place : x.count < y.count;
  });
}

/// Replaces each sum by its alternatives, in the order in which files and pictures list them.
bool spell_out_sums(Condition& condition, const Budget& budget) {
  if (condition.weights.size() < 2)
    return std::ranges::all_of(condition.parts, [&](Condition& part) { return spell_out_sums(part, budget); });
  auto ways = alternatives(condition, most_alternatives, budget);
  if (!ways) return false;
  std::ranges::sort(*ways, comes_before);
  std::vector<Condition> parts;
  std::ranges::transform(*ways, std::back_inserter(parts), Condition::covering);
  condition = Condition::any(std::move(parts));
  return true;
}

}  // namespace

std::optional<std::vector<Marking>> listed_targets(const Net& net, const Budget& budget) {
  std::vector<Marking> targets = net.targets;
  for (Condition condition : net.conditions) {
    // The first call refuses what is too large before any of it is spelt out.
    if (!alternatives(condition, most_alternatives, budget) || !spell_out_sums(condition, budget)) return std::nullopt;
    auto more = alternatives(condition, most_alternatives, budget);
    if (!more) return std::nullopt;
    std::ranges::move(*more, std::back_inserter(targets));
  }
  return targets;
}

}  // namespace ergon
