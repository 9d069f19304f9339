#pragma once

#include <algorithm>
#include <queue>

#include "algebra/bands/node_set.hpp"
#include "core/adjacency.hpp"

namespace ergon {

/// A queue of nodes that yields the least key first, but each node once in a pass: one that returns waits for the next.
/// So a search is Dijkstra's where that order is right, and never worse than Bellman–Ford's.
class Passes {
 public:
  explicit Passes(std::size_t nodes) : waits_(nodes), pass_of_(nodes), ties_(std::min(nodes / 8, most_ties) | 1) {}

  void push(Node node, std::int64_t key) {
    waits_[node] = true;
    if (pass_of_[node] == pass_) {
      later_.emplace_back(key, node);
    } else {
      add(key, node);
    }
  }

  bool contains(Node node) const { return waits_[node]; }

  /// A node that will soon be popped, or `no_node`. Its data is worth fetching ahead.
  Node upcoming(std::size_t distance) const {
    return next_ + distance < at_once_.size() ? at_once_[next_ + distance] : no_node;
  }

  void prefetch(Node node) const { __builtin_prefetch(&pass_of_[node]); }

  /// `no_node` when none is left.
  Node pop() {
    while (true) {
      Node node = no_node;
      if (next_ < at_once_.size()) {
        node = at_once_[next_++];
      } else if (!heap_.empty()) {
        release_least();
      } else if (!start_pass()) {
        return no_node;
      }
      if (node == no_node || !waits_[node] || pass_of_[node] == pass_) continue;
      waits_[node] = false;
      pass_of_[node] = pass_;
      return node;
    }
  }

 private:
  using Entry = std::pair<std::int64_t, Node>;

  /// Nodes that wait beside an entry of the heap with the same key.
  struct Ties {
    std::int64_t key = 0;
    std::vector<Node> nodes;
  };
  static constexpr std::size_t most_ties = 1021;  // A prime, so keys with a common factor still spread.

  Ties& ties_for(std::int64_t key) { return ties_[static_cast<std::size_t>(key) % ties_.size()]; }

  /// Most keys are 0 or repeat a recent one, and those need no heap.
  void add(std::int64_t key, Node node) {
    if (key <= 0) return at_once_.push_back(node);
    Ties& ties = ties_for(key);
    if (ties.key == key) return ties.nodes.push_back(node);
    for (const Node other : ties.nodes) heap_.emplace(ties.key, other);
    ties.nodes.clear();
    ties.key = key;
    heap_.emplace(key, node);
  }

  void release_least() {
    const std::int64_t key = heap_.top().first;
    for (; !heap_.empty() && heap_.top().first == key; heap_.pop()) at_once_.push_back(heap_.top().second);
    Ties& ties = ties_for(key);
    if (ties.key != key) return;
    at_once_.insert(at_once_.end(), ties.nodes.begin(), ties.nodes.end());
    ties.nodes.clear();
    ties.key = 0;
  }

  bool start_pass() {
    ++pass_;
    at_once_.clear();
    next_ = 0;
    for (const auto& [key, node] : later_) add(key, node);
    return !std::exchange(later_, {}).empty();
  }

  std::vector<bool> waits_;
  LargeVector<std::uint64_t> pass_of_;
  std::uint64_t pass_ = 1;
  LargeVector<Node> at_once_;
  std::size_t next_ = 0;
  std::priority_queue<Entry, LargeVector<Entry>, std::greater<>> heap_;
  std::vector<Ties> ties_;
  std::vector<Entry> later_;
};

/// Tells when a search keeps changing the same nodes, and which they are. It is due after a number of changes that is
/// a multiple of the number of nodes, which pays for a band over them all.
class Churn {
 public:
  explicit Churn(std::size_t nodes) : lately_(nodes), ever_(nodes) {}

  void note(Node node) {
    lately_.note(node);
    ever_.note(node);
  }

  bool is_due() const { return lately_.is_due(2) || ever_.is_due(4); }

  /// The nodes that have changed since the last call. Now and then it is all that ever have, since a long cycle may
  /// change only a part of its nodes in between.
  std::vector<Node> take(bool wants_all = false) {
    std::vector<Node> nodes = lately_.take();
    if (!wants_all && !ever_.is_due(4)) return nodes;
    ever_.changes = 0;
    return ever_.nodes.members();
  }

  void forget_lately() { lately_.take(); }
  void forget_all() {
    lately_.take();
    ever_.take();
  }

 private:
  struct Tally {
    explicit Tally(std::size_t count) : nodes(count) {}

    void note(Node node) {
      ++changes;
      nodes.add(node);
    }
    bool is_due(std::size_t factor) const { return changes > factor * nodes.size(); }
    std::vector<Node> take() {
      changes = 0;
      return nodes.take();
    }

    NodeSet nodes;
    std::size_t changes = 0;
  };

  Tally lately_;
  Tally ever_;
};

}  // namespace ergon
