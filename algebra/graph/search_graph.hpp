#pragma once

#include <span>
#include <vector>

#include "core/adjacency.hpp"
#include "core/budget.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// An edge as a search meets it: `to` is its target in a forward search, and its source in a backward one.
struct Arc {
  Node to = 0;
  EdgeId edge = 0;
  Update update;
};

/// The nodes of a strongly connected component.
struct Range {
  Node begin = 0;
  Node end = 0;

  bool contains(Node node) const { return node >= begin && node < end; }
  Node size() const { return end - begin; }
};

enum class Direction { forward, backward };

/// The part of a one-dimensional model that a search from some roots can reach. States are renumbered as nodes so
/// that each component is a range, arcs never lead to an earlier one, and long paths lie side by side in memory.
class SearchGraph {
 public:
  SearchGraph(const Automaton& model, Direction direction, std::span<const StateId> roots, const Budget& budget);

  Node node_count() const { return static_cast<Node>(state_of_.size()); }
  const Adjacency<Arc>& arcs() const { return arcs_; }
  const std::vector<Range>& components() const { return components_; }
  StateId state(Node node) const { return state_of_[node]; }
  /// `no_node` for a state that cannot be reached.
  Node node(StateId state) const { return node_of_[state]; }

 private:
  void order_states(const Automaton& model, Direction direction, std::vector<StateId> roots, const Budget& budget);

  LargeVector<StateId> state_of_;
  LargeVector<Node> node_of_;
  std::vector<Range> components_;
  Adjacency<Arc> arcs_;
};

/// Breadth-first search, whatever the energy. It never enters a node that an earlier search of this object entered.
class PathFinder {
 public:
  explicit PathFinder(const SearchGraph& graph) : graph_(graph), entered_(graph.node_count()) {}

  bool has_entered(Node node) const { return entered_[node].from != no_node; }

  /// The arcs of a shortest path from `start` to a goal through `allowed` nodes, if there is one.
  template <class IsGoal>
  std::optional<std::vector<const Arc*>> find(Node start, Range allowed, IsGoal is_goal) {
    if (has_entered(start)) return std::nullopt;
    entered_[start].from = start;
    std::vector<Node> queue{start};
    for (std::size_t head = 0; head < queue.size(); ++head) {
      const Node node = queue[head];
      if (is_goal(node)) return path(start, node);
      for (const Arc& arc : graph_.arcs()[node]) {
        if (!allowed.contains(arc.to) || has_entered(arc.to)) continue;
        entered_[arc.to] = {&arc, node};
        queue.push_back(arc.to);
      }
    }
    return std::nullopt;
  }

 private:
  struct Entry {
    const Arc* arc = nullptr;
    Node from = no_node;
  };

  std::vector<const Arc*> path(Node start, Node end) const;

  const SearchGraph& graph_;
  LargeVector<Entry> entered_;
};

}  // namespace ergon
