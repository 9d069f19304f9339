#include "multidim/runs/run_search.hpp"

namespace ergon {

std::vector<std::uint32_t> distances_to_goals(const WordNet& net) {
  std::vector<std::uint32_t> distances(net.transitions.size(), UINT32_MAX);
  std::vector<bool> seen(net.place_count());
  std::vector<TransitionId> queue;
  const auto need = [&](Place place, std::uint32_t distance) {
    if (seen[place]) return;
    seen[place] = true;
    for (const TransitionId id : net.raisers[place]) {
      if (distances[id] != UINT32_MAX) continue;
      distances[id] = distance;
      queue.push_back(id);
    }
  };
  for (const WordGoal& goal : net.goals) for_each_arc(goal, [&](const Arc& arc) { need(arc.place, 0); });
  for (std::size_t next = 0; next < queue.size();) {
    const TransitionId id = queue[next++];
    for (const Arc& arc : net.transitions[id].guard) need(arc.place, distances[id] + 1);
  }
  return distances;
}

}  // namespace ergon
