#include "multidim/cover/structure.hpp"

#include <algorithm>

namespace ergon {

std::vector<bool> markable_places(const Net& net, std::vector<bool>& allowed) {
  std::vector<bool> marked = net.open;
  for (const Tokens& tokens : net.initial) marked[tokens.place] = true;
  std::vector<bool> fires(allowed.size());
  saturate(net, marked, [&](TransitionId id, auto reach) {
    if (!allowed[id]) return;
    fires[id] = true;
    for (const Tokens& tokens : net.transitions[id].give) reach(tokens.place);
  });
  allowed = std::move(fires);
  return marked;
}

std::vector<Place> marked_trap(const Net& net, std::vector<bool> places) {
  const auto is_inside = [&](const Tokens& tokens) { return places[tokens.place]; };
  std::vector<std::vector<TransitionId>> takers(net.place_count);
  std::vector<std::vector<TransitionId>> givers(net.place_count);
  std::vector<std::ptrdiff_t> outputs;
  std::vector<TransitionId> leaking;
  for (TransitionId id = 0; id < net.transitions.size(); ++id) {
    const Transition& transition = net.transitions[id];
    for (const Tokens& tokens : transition.take) takers[tokens.place].push_back(id);
    for (const Tokens& tokens : transition.give) givers[tokens.place].push_back(id);
    if (outputs.emplace_back(std::ranges::count_if(transition.give, is_inside)) == 0) leaking.push_back(id);
  }
  // The largest trap is what is left when no transition leaks.
  for (std::size_t next = 0; next < leaking.size();) {
    for (const Tokens& tokens : net.transitions[leaking[next++]].take) {
      if (!is_inside(tokens)) continue;
      places[tokens.place] = false;
      for (const TransitionId id : givers[tokens.place]) {
        if (--outputs[id] == 0) leaking.push_back(id);
      }
    }
  }
  const auto start = std::ranges::find_if(net.initial, is_inside);
  if (start == net.initial.end()) return {};
  // A smaller one says more.
  std::vector<Place> trap{start->place};
  std::vector<bool> chosen(net.place_count);
  chosen[start->place] = true;
  for (std::size_t next = 0; next < trap.size();) {
    for (const TransitionId id : takers[trap[next++]]) {
      const Marking& give = net.transitions[id].give;
      if (has_any(give, chosen)) continue;
      trap.push_back(std::ranges::find_if(give, is_inside)->place);
      chosen[trap.back()] = true;
    }
  }
  std::ranges::sort(trap);
  return trap;
}

}  // namespace ergon
