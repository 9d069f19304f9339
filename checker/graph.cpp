#include "checker/graph.hpp"

#include "core/adjacency.hpp"

namespace ergon::checker {
namespace {

Adjacency<Node> neighbours(std::size_t node_count, std::span<const Edge> edges, const EdgeSet& usable, bool backward) {
  return {static_cast<Node>(node_count), [&](const auto& add) {
            for (EdgeId id = 0; id < edges.size(); ++id) {
              const auto [source, target] = edges[id];
              if (usable[id]) add(backward ? target : source, backward ? source : target);
            }
          }};
}

/// The nodes in the order in which a depth-first search leaves them.
std::vector<Node> finishing_order(const Adjacency<Node>& successors) {
  std::vector<Node> order;
  std::vector<bool> seen(successors.node_count());
  std::vector<std::pair<Node, std::uint32_t>> path;
  for (Node root = 0; root < successors.node_count(); ++root) {
    if (!seen[root]) path.emplace_back(root, 0);
    while (!path.empty()) {
      auto& [node, next] = path.back();
      seen[node] = true;
      if (next == successors[node].size()) {
        order.push_back(node);
        path.pop_back();
      } else if (const Node successor = successors[node][next++]; !seen[successor]) {
        path.emplace_back(successor, 0);
      }
    }
  }
  return order;
}

/// Kosaraju's algorithm. Each component is named by one of its nodes.
std::vector<Node> components(std::size_t node_count, std::span<const Edge> edges, const EdgeSet& usable) {
  const std::vector<Node> order = finishing_order(neighbours(node_count, edges, usable, false));
  const Adjacency<Node> predecessors = neighbours(node_count, edges, usable, true);
  std::vector<Node> component(node_count, no_node);
  std::vector<Node> waiting;
  for (auto root = order.rbegin(); root != order.rend(); ++root) {
    for (waiting.push_back(*root); !waiting.empty();) {
      const Node node = waiting.back();
      waiting.pop_back();
      if (component[node] != no_node) continue;
      component[node] = *root;
      waiting.insert(waiting.end(), predecessors[node].begin(), predecessors[node].end());
    }
  }
  return component;
}

}  // namespace

EdgeSet edges_on_cycles(std::size_t node_count, std::span<const Edge> edges, const EdgeSet& usable,
                        std::uint64_t wanted, const MarksOf& marks_of) {
  if (std::find(usable.begin(), usable.end(), true) == usable.end()) return usable;
  const std::vector<Node> component = components(node_count, edges, usable);
  std::vector<std::uint64_t> marks(node_count);
  EdgeSet inner(edges.size());
  for (EdgeId id = 0; id < edges.size(); ++id) {
    inner[id] = usable[id] && component[edges[id].source] == component[edges[id].target];
    if (inner[id] && wanted != 0) marks[component[edges[id].source]] |= marks_of(id);
  }
  for (EdgeId id = 0; id < edges.size(); ++id)
    inner[id] = inner[id] && (marks[component[edges[id].source]] & wanted) == wanted;
  return inner;
}

EdgeSet accepting_cycles(const Automaton& model, const Question& question, const EdgeSet& usable) {
  return edges_on_cycles(model.state_count(), model.edges(), usable,
                         question.objective == Objective::survive ? 0 : question.all_marks(),
                         [&](EdgeId id) { return question.marks_of(id, model.edge(id).target); });
}

StateSet attractor(std::span<const Edge> edges, const StateSet& universal, StateSet set, const EdgeSet& usable,
                   const EdgeSet& free) {
  std::vector<std::uint32_t> lacking(set.size());
  EdgeSet waits(edges.size());
  for (EdgeId id = 0; id < edges.size(); ++id) {
    const StateId source = edges[id].source;
    lacking[source] = universal[source] ? lacking[source] + 1 : 1;
    waits[id] = usable[id] && !free[id];
  }
  std::vector<Node> fresh;
  for (Node node = 0; node < set.size(); ++node) {
    if (set[node]) fresh.push_back(node);
  }
  const auto count_edge_of = [&](Node source) {
    if (set[source] || --lacking[source] > 0) return;
    set[source] = true;
    fresh.push_back(source);
  };
  for (EdgeId id = 0; id < edges.size(); ++id) {
    if (free[id]) count_edge_of(edges[id].source);
  }
  const Adjacency<Node> predecessors = neighbours(set.size(), edges, waits, true);
  for (std::size_t next = 0; next < fresh.size();) {
    for (const Node source : predecessors[fresh[next++]]) count_edge_of(source);
  }
  return set;
}

}  // namespace ergon::checker
