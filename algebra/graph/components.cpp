#include "algebra/graph/components.hpp"

#include <algorithm>

namespace ergon {
namespace {

LargeVector<Node> all_nodes(Node count) {
  LargeVector<Node> nodes(count);
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

}  // namespace

Components::Components(const Adjacency<Node>& successors, const Budget& budget)
    : Components(successors, all_nodes(successors.node_count()), budget) {}

// Tarjan's algorithm with one word for each node (Pearce's variant), and a stack of its own instead of recursion.
Components::Components(const Adjacency<Node>& successors, std::span<const Node> roots, const Budget& budget)
    : component_of_(successors.node_count()) {
  constexpr std::uint32_t unseen = 0;
  constexpr std::uint32_t finished = 1U << 31;  // Above every index, so a finished node never lowers one.
  struct Frame {
    const Node* next;
    const Node* end;
    Node node;
    std::uint32_t index;
  };
  LargeVector<std::uint32_t>& low = component_of_;
  LargeVector<Frame> path;
  LargeVector<Node> waiting;
  path.reserve(low.size());
  members_.reserve(low.size());
  std::uint32_t next_index = 1;

  const auto enter = [&](Node node) {
    budget.check();
    low[node] = next_index;
    const std::span<const Node> arcs = successors[node];
    for (const Node successor : arcs) {
      __builtin_prefetch(&low[successor]);
      successors.prefetch_start(successor);
    }
    path.push_back({arcs.data(), arcs.data() + arcs.size(), node, next_index++});
  };
  const auto finish_component = [&](std::uint32_t root_index) {
    auto first = waiting.end();
    while (first != waiting.begin() && low[*std::prev(first)] >= root_index) low[*--first] = finished | count();
    members_.insert(members_.end(), first, waiting.end());
    waiting.erase(first, waiting.end());
    starts_.push_back(static_cast<std::uint32_t>(members_.size()));
  };

  for (const Node root : roots) {
    if (low[root] == unseen) enter(root);
    while (!path.empty()) {
      Frame& top = path.back();
      std::uint32_t lowest = low[top.node];
      for (; top.next != top.end && low[*top.next] != unseen; ++top.next) lowest = std::min(lowest, low[*top.next]);
      low[top.node] = lowest;
      if (top.next != top.end) {
        enter(*top.next);
        continue;
      }
      waiting.push_back(top.node);
      if (lowest == top.index) finish_component(top.index);
      path.pop_back();
    }
  }
  for (std::uint32_t& entry : component_of_) entry = entry == unseen ? no_node : entry - finished;
}

}  // namespace ergon
