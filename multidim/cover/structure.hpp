#pragma once

#include <vector>

#include "models/net/net.hpp"

namespace ergon {

// What the arcs of a net say, whatever the numbers of tokens.

/// Grows a set of places until it holds all that `fire` reports for the transitions that take from the set alone.
/// `fire(transition, reach)` calls `reach(place)`, which returns whether the place is new.
template <class Fire>
void saturate(const Net& net, std::vector<bool>& places, Fire fire) {
  std::vector<std::vector<TransitionId>> waiting(net.place_count);
  std::vector<std::size_t> lacking(net.transitions.size());
  std::vector<TransitionId> ready;
  for (TransitionId id = 0; id < net.transitions.size(); ++id) {
    for (const Tokens& tokens : net.transitions[id].take) {
      if (places[tokens.place]) continue;
      waiting[tokens.place].push_back(id);
      ++lacking[id];
    }
    if (lacking[id] == 0) ready.push_back(id);
  }
  const auto reach = [&](Place place) {
    if (places[place]) return false;
    places[place] = true;
    for (const TransitionId id : waiting[place]) {
      if (--lacking[id] == 0) ready.push_back(id);
    }
    return true;
  };
  for (std::size_t next = 0; next < ready.size();) fire(ready[next++], reach);
}

/// The places that can be marked in a plain net if only the `allowed` transitions fire. Of those, the ones that still
/// cannot are cleared.
std::vector<bool> markable_places(const Net& net, std::vector<bool>& allowed);

/// A trap of a plain net is a set of places to which every transition gives if it takes from it. This is a small one
/// among `places` that has a token at the start, and so for ever. It is empty if there is none.
std::vector<Place> marked_trap(const Net& net, std::vector<bool> places);

}  // namespace ergon
