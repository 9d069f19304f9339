#include "ergon/algebra/graph/search_graph.hpp"

#include <algorithm>

#include "ergon/algebra/graph/components.hpp"

namespace ergon {

SearchGraph::SearchGraph(const Automaton& model, Direction direction, std::span<const StateId> roots,
                         const Budget& budget)
    : node_of_(model.state_count(), no_node) {
  const auto oriented = [direction](Edge edge) {
    return direction == Direction::forward ? edge : Edge{edge.target, edge.source};
  };
  {
    const Adjacency<Node> successors(model.state_count(), [&](auto add) {
      for (const Edge edge : model.edges()) add(oriented(edge).source, oriented(edge).target);
    });
    const Components components(successors, roots, budget);
    state_of_.reserve(components.reached());
    components_.reserve(components.count());
    for (std::uint32_t component = components.count(); component-- > 0;) {
      const std::span<const Node> members = components.members(component);
      const Node begin = node_count();
      state_of_.insert(state_of_.end(), members.rbegin(), members.rend());
      components_.push_back({begin, node_count()});
    }
  }
  for (Node node = 0; node < node_count(); ++node) node_of_[state_of_[node]] = node;
  arcs_ = Adjacency<Arc>(node_count(), [&](auto add) {
    budget.check();
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      const Edge edge = oriented(model.edge(id));
      if (const Node from = node_of_[edge.source]; from != no_node) {
        add(from, Arc{node_of_[edge.target], id, model.update(id)});
      }
    }
  });
}

std::vector<const Arc*> PathFinder::path(Node start, Node end) const {
  std::vector<const Arc*> arcs;
  for (Node node = end; node != start; node = entered_[node].from) arcs.push_back(entered_[node].arc);
  std::ranges::reverse(arcs);
  return arcs;
}

}  // namespace ergon
