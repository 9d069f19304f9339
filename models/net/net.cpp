#include "models/net/net.hpp"

#include <algorithm>

namespace ergon {

const Transfer* Transition::transfer_from(Place place) const {
  const auto found = std::ranges::lower_bound(transfers, place, {}, &Transfer::from);
  return found != transfers.end() && found->from == place ? &*found : nullptr;
}

std::vector<Place> Transition::raised_places() const {
  std::vector<Place> places;
  for (const auto& [place, count] : give) {
    if (count > count_at(take, place)) places.push_back(place);
  }
  if (is_plain()) return places;
  for (const Transfer& transfer : transfers) {
    for (const Marking& choice : transfer.choices) {
      for (const auto& [place, count] : choice) {
        if (place != transfer.from || count > 1) places.push_back(place);
      }
    }
  }
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  return places;
}

bool Net::initially_covers(const Marking& marking) const {
  return std::ranges::all_of(marking, [&](const Tokens& tokens) {
    return open[tokens.place] || tokens.count <= count_at(initial, tokens.place);
  });
}

bool Net::is_plain() const { return std::ranges::all_of(transitions, &Transition::is_plain); }

Condition Net::goal() const {
  std::vector<Condition> parts;
  std::ranges::transform(targets, std::back_inserter(parts), Condition::covering);
  parts.insert(parts.end(), conditions.begin(), conditions.end());
  return Condition::any(std::move(parts));
}

Net Net::with_goal(Condition goal) const {
  return {place_count, transitions, initial, open, {}, claimed_invariants, {std::move(goal)}};
}

std::vector<std::vector<TransitionId>> Net::producers() const {
  std::vector<std::vector<TransitionId>> result(place_count);
  for (TransitionId id = 0; id < transitions.size(); ++id) {
    for (const Place place : transitions[id].raised_places()) result[place].push_back(id);
  }
  return result;
}

}  // namespace ergon
