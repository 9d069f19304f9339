#include "formats/nets/enabling.hpp"

#include <algorithm>

#include "models/net/predecessors.hpp"

namespace ergon {

Condition enabling(const Transition& transition) {
  const Marking debts = excess({}, transition.give);
  if (debts.empty()) return Condition::covering(transition.take);
  std::vector<Condition> parts;
  if (std::ranges::any_of(transition.transfers, [](const Transfer& each) { return each.choices.size() > 1; })) {
    // A token that chooses can pay only one of the debts, which no sum expresses.
    for_each_predecessor(transition, {}, Budget::unlimited(), [&](Marking&& least, const std::vector<Move>& /*moves*/) {
      parts.push_back(Condition::covering(least));
      return true;
    });
    return Condition::any(std::move(parts));
  }
  // What stays in a place or arrives there, once `take` is gone, has to pay for a negative entry of `give`.
  parts.push_back(Condition::covering(transition.take));
  for (const auto& [place, debt] : debts) {
    Marking sources;
    if (transition.transfer_from(place) == nullptr) sources.push_back({place, 1});
    for (const Transfer& transfer : transition.transfers)
      sources.push_back({transfer.from, count_at(transfer.choices.front(), place)});
    sources = normalized(std::move(sources));
    parts.push_back(Condition::at_least(sources, debt + dot(sources, transition.take)));
  }
  return Condition::all(std::move(parts));
}

}  // namespace ergon
