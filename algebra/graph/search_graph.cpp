#include "algebra/graph/search_graph.hpp"

#include <algorithm>

#include "algebra/graph/components.hpp"
#include "algebra/graph/giant_component.hpp"

namespace ergon {
namespace {

Edge oriented(Edge edge, Direction direction) {
  return direction == Direction::forward ? edge : Edge{edge.target, edge.source};
}

/// Appends the members of a component in the order in which the model lists their first edges, or the reverse for a
/// backward search. Models tend to list a path edge by edge, whereas a state is numbered wherever it is first named.
void append_as_listed(const Automaton& model, Direction direction, LargeVector<std::uint8_t> is_member,
                      LargeVector<StateId>& states) {
  const std::ptrdiff_t begin = std::ssize(states);
  for (const Edge edge : model.edges()) {
    if (std::exchange(is_member[edge.source], 0) != 0) states.push_back(edge.source);
  }
  if (direction == Direction::backward) std::reverse(states.begin() + begin, states.end());
}

}  // namespace

/// Tarjan's algorithm sees a giant component as its pivot alone.
void SearchGraph::order_states(const Automaton& model, Direction direction, std::vector<StateId> roots,
                               const Budget& budget) {
  std::optional<GiantComponent> giant = find_giant_component(model, budget);
  for (StateId& root : roots) root = giant && giant->is_member[root] != 0 ? giant->pivot : root;
  const Adjacency<Node> successors(model.state_count(), [&](auto add) {
    for (const Edge edge : giant ? giant->other_edges : model.edges())
      add(oriented(edge, direction).source, oriented(edge, direction).target);
  });
  const Components components(successors, roots, budget);
  state_of_.reserve(giant ? model.state_count() : components.reached());
  components_.reserve(components.count());
  for (std::uint32_t component = components.count(); component-- > 0;) {
    const std::span<const Node> members = components.members(component);
    const Node begin = node_count();
    if (giant && members.front() == giant->pivot) {
      append_as_listed(model, direction, std::move(giant->is_member), state_of_);
    } else {
      state_of_.insert(state_of_.end(), members.rbegin(), members.rend());
    }
    components_.push_back({begin, node_count()});
  }
}

SearchGraph::SearchGraph(const Automaton& model, Direction direction, std::span<const StateId> roots,
                         const Budget& budget)
    : node_of_(model.state_count(), no_node) {
  order_states(model, direction, {roots.begin(), roots.end()}, budget);
  for (Node node = 0; node < node_count(); ++node) node_of_[state_of_[node]] = node;
  arcs_ = Adjacency<Arc>(node_count(), [&](auto add) {
    budget.check();
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      const Edge edge = oriented(model.edge(id), direction);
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
