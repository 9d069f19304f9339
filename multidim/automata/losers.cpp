#include "multidim/automata/losers.hpp"

namespace ergon {

std::optional<std::uint32_t> Losers::find(const OmegaConfiguration& configuration) const {
  for (const std::uint32_t id : maximal_[configuration.state]) {
    if (is_at_most(configuration.levels, ideals_.nodes[id].levels)) return id;
  }
  return std::nullopt;
}

std::uint32_t Losers::add(const OmegaGraph& graph, LastingCycle none) {
  constexpr std::size_t most_in_state = 1024;
  std::vector<std::uint32_t> numbers(graph.size());
  for (Node node = 0; node < graph.size(); ++node) {
    if (graph.is_replaced(node)) continue;
    std::vector<std::uint32_t>& maximal = maximal_[graph[node].state];
    const auto is_covered = [&](std::uint32_t id) { return is_at_most(ideals_.nodes[id].levels, graph[node].levels); };
    std::erase_if(maximal, is_covered);
    if (maximal.size() == most_in_state) maximal.resize(most_in_state / 2);
    numbers[node] = maximal.emplace_back(static_cast<std::uint32_t>(ideals_.nodes.size()));
    ideals_.nodes.push_back({graph[node].state, graph[node].levels, {}, std::move(none.ranks[node])});
  }
  for (const OmegaGraph::Link& link : graph.links()) {
    if (graph.is_replaced(link.from)) continue;
    ideals_.nodes[numbers[link.from]].moves.push_back(
        {link.edge, link.leaves ? link.to : numbers[graph.stand_in(link.to)]});
  }
  return numbers.empty() ? 0 : numbers[graph.stand_in(0)];
}

checker::Ideals Losers::evidence_for(const std::vector<std::uint32_t>& wanted) const {
  checker::Ideals result;
  std::vector<std::uint32_t> numbers(ideals_.nodes.size(), no_node);
  std::vector<std::uint32_t> kept;
  const auto keep = [&](std::uint32_t id) {
    if (numbers[id] == no_node) {
      numbers[id] = static_cast<std::uint32_t>(kept.size());
      kept.push_back(id);
    }
    return numbers[id];
  };
  for (const std::uint32_t id : wanted) keep(id);
  while (result.nodes.size() < kept.size()) {
    for (auto& move : result.nodes.emplace_back(ideals_.nodes[kept[result.nodes.size()]]).moves)
      move.next = keep(move.next);
  }
  return result;
}

}  // namespace ergon
