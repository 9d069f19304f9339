#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "algebra/graph/scan_order.hpp"

namespace ergon {

/// Bellman–Ford on one component at a time, with Tarjan's subtree disassembly. The arcs that gave the current labels
/// form a forest. When a label improves, everything derived from it leaves the forest and the queue; if the improving
/// arc starts there too, it closes a cycle that improves on itself, and that is reported at once. The nodes
/// of the forest are those that are live in the ScanOrder.
///
/// `Rules` gives:
///  - `Label`, whose default value means "not reached", and `reached(label)`;
///  - `extend(update, label)`, monotone, and `better(a, b)`;
///  - `is_final(update, label)`: no better input would improve this output, so it need not depend on its parent;
///  - `halts(node, label)`: the search should pause when the node gets this label;
///  - optionally `derive(node, arc, label)`, which is told of each new label.
template <class Rules>
class Relaxation {
 public:
  using Label = typename Rules::Label;

  /// Why `run` paused. With a `cycle` (its arcs in the search's direction, from `node` round to it), the caller
  /// either goes on with `seed(node, ...)` or gives up the component.
  struct Pause {
    Node node = 0;
    std::vector<const Arc*> cycle;
  };

  Relaxation(const SearchGraph& graph, Rules rules, const Budget& budget)
      : graph_(graph),
        rules_(std::move(rules)),
        budget_(budget),
        labels_(graph.node_count()),
        tree_(graph.node_count()),
        order_(graph, budget) {}

  const Label& label(Node node) const { return labels_[node]; }
  std::uint64_t scans() const { return order_.counts().total(); }
  const ScanCounts& scan_counts() const { return order_.counts(); }
  /// Sets a label in a component that is not open, or that will be opened anew.
  void assign(Node node, Label label) { labels_[node] = std::move(label); }

  /// From now on `observer` is told of each label that a scan or a seed gives to this node.
  void watch(Node node, std::function<void(const Label&)> observer) {
    watched_ = node;
    observer_ = std::move(observer);
  }

  /// Starts on a component, from the labels that it has so far.
  void open(Range component) {
    component_ = component;
    order_.open(component);
    paused_arcs_ = {};
    for (Node node = component.begin; node < component.end; ++node) {
      if (rules_.reached(labels_[node])) attach(node, no_node);
    }
  }

  /// Gives a node of the open component a label that depends on no other.
  void seed(Node node, Label label) {
    detach(node, no_node);
    labels_[node] = std::move(label);
    if (node == watched_) observer_(labels_[node]);
    attach(node, no_node);
    order_.expect_wave();
  }

  /// Returns nothing when the component is settled and its arcs to later components have been followed.
  std::optional<Pause> run() {
    if (!paused_arcs_.empty()) {
      if (auto pause = scan(paused_node_, std::exchange(paused_arcs_, {}))) return pause;
    }
    for (Node node = order_.next(View{*this}); node != no_node; node = order_.next(View{*this})) {
      if (auto pause = scan(node, graph_.arcs()[node])) return pause;
    }
    return std::nullopt;
  }

  /// The arcs by which a node got its label, from a node that got its own otherwise.
  std::vector<const Arc*> path_to(Node node, Node start) const {
    std::vector<const Arc*> arcs;
    for (; node != start; node = tree_[node].parent) arcs.push_back(tree_[node].arc);
    std::ranges::reverse(arcs);
    return arcs;
  }

 private:
  /// Each tree is a circular list in preorder, so a subtree is a run of greater depths.
  struct TreeNode {
    const Arc* arc = nullptr;
    Node parent = no_node;
    Node next = 0;
    Node previous = 0;
    std::uint32_t depth = 0;
  };

  /// What the ScanOrder sees of the search.
  struct View {
    const Relaxation& search;

    bool better(Node a, Node b) const { return search.rules_.better(search.labels_[a], search.labels_[b]); }

    bool passes_on(Node node, const Arc& arc) const {
      if (!search.rules_.reached(search.labels_[node])) return false;
      const Label offer = search.rules_.extend(arc.update, search.labels_[node]);
      return search.rules_.reached(offer) && !search.rules_.better(search.labels_[arc.to], offer);
    }

    /// A label of several words may lie across two cache lines.
    [[gnu::always_inline]] void prefetch_label(Node node) const {
      const auto* first = reinterpret_cast<const char*>(&search.labels_[node]);
      __builtin_prefetch(first);
      if constexpr (sizeof(Label) > sizeof(void*)) __builtin_prefetch(first + sizeof(Label) - 1);
    }

    [[gnu::always_inline]] void prefetch_scan(Node node) const {
      const Rules& rules = search.rules_;
      prefetch_label(node);
      __builtin_prefetch(&search.tree_[node]);
      for (const Arc& arc : search.graph_.arcs()[node]) {
        prefetch_label(arc.to);
        __builtin_prefetch(&search.tree_[arc.to]);
        if constexpr (requires { rules.weights->prefetch(arc.update); }) rules.weights->prefetch(arc.update);
      }
    }
  };

  std::optional<Pause> scan(Node node, std::span<const Arc> arcs) {
    budget_.count("scans");
    for (const Arc& arc : arcs) {
      Label offer = rules_.extend(arc.update, labels_[node]);
      const bool inside = arc.to < component_.end;
      if (!rules_.better(offer, labels_[arc.to])) {
        // A jump in a function can swallow an improvement. The nodes behind it return with the labels they had.
        const bool returns = inside && offer == labels_[arc.to] && rules_.reached(offer) && !order_.is_live(arc.to);
        if (!returns) continue;
      }
      const bool final = rules_.is_final(arc.update, offer);
      const bool closes_cycle = inside && detach(arc.to, node);
      if (closes_cycle && !final) {
        Pause pause{arc.to, path_to(node, arc.to)};
        pause.cycle.push_back(&arc);
        return pause;
      }
      labels_[arc.to] = std::move(offer);
      if (arc.to == watched_) observer_(labels_[arc.to]);
      tree_[arc.to].arc = &arc;
      tree_[arc.to].parent = node;
      if (inside) attach(arc.to, final ? no_node : node);
      if constexpr (requires { rules_.derive(node, arc, labels_[arc.to]); }) rules_.derive(node, arc, labels_[arc.to]);
      if (rules_.halts(arc.to, labels_[arc.to])) {
        paused_node_ = node;
        paused_arcs_ = {&arc + 1, arcs.data() + arcs.size()};
        return Pause{arc.to, {}};
      }
      if (closes_cycle) break;
    }
    return std::nullopt;
  }

  /// Takes the subtree of `root` out of the forest, and tells whether `sought` was in it.
  bool detach(Node root, Node sought) {
    if (!order_.is_live(root)) return false;
    const TreeNode& top = tree_[root];
    bool found = false;
    Node node = root;
    do {
      found = found || node == sought;
      order_.withdraw(node);
      node = tree_[node].next;
    } while (tree_[node].depth > top.depth);
    tree_[top.previous].next = node;
    tree_[node].previous = top.previous;
    return found;
  }

  void attach(Node node, Node parent) {
    TreeNode& entry = tree_[node];
    if (parent == no_node) {
      entry.next = entry.previous = node;
      entry.depth = 0;
    } else {
      entry.next = std::exchange(tree_[parent].next, node);
      entry.previous = parent;
      entry.depth = tree_[parent].depth + 1;
      tree_[entry.next].previous = node;
    }
    order_.add(node);
  }

  const SearchGraph& graph_;
  Rules rules_;
  const Budget& budget_;
  LargeVector<Label> labels_;
  LargeVector<TreeNode> tree_;
  ScanOrder order_;
  Range component_;
  Node paused_node_ = 0;
  std::span<const Arc> paused_arcs_;  ///< What a halt left unscanned.
  Node watched_ = no_node;
  std::function<void(const Label&)> observer_;
};

}  // namespace ergon
