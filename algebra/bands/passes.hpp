#pragma once

#include <queue>

#include "core/adjacency.hpp"

namespace ergon {

/// A queue of nodes that yields the least key first, but each node once in a pass: one that returns waits for the next.
/// So a search is Dijkstra's where that order is right, and never worse than Bellman–Ford's.
class Passes {
 public:
  explicit Passes(std::size_t nodes) : waits_(nodes), pass_of_(nodes) {}

  void push(Node node, std::int64_t key) {
    waits_[node] = true;
    if (pass_of_[node] == pass_) {
      later_.emplace_back(key, node);
    } else {
      add(key, node);
    }
  }

  bool contains(Node node) const { return waits_[node]; }

  /// `no_node` when none is left.
  Node pop() {
    while (true) {
      Node node = no_node;
      if (next_ < at_once_.size()) {
        node = at_once_[next_++];
      } else if (!heap_.empty()) {
        node = heap_.top().second;
        heap_.pop();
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

  /// Most keys are 0, and those need no heap.
  void add(std::int64_t key, Node node) {
    if (key <= 0) {
      at_once_.push_back(node);
    } else {
      heap_.emplace(key, node);
    }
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
    std::vector<Node> nodes = lately_.members;
    forget_lately();
    if (!wants_all && !ever_.is_due(4)) return nodes;
    ever_.changes = 0;
    return ever_.members;
  }

  void forget_lately() {
    for (const Node node : std::exchange(lately_.members, {})) lately_.has[node] = false;
    lately_.changes = 0;
  }

 private:
  struct Tally {
    explicit Tally(std::size_t nodes) : has(nodes) {}

    void note(Node node) {
      ++changes;
      if (!has[node]) members.push_back(node);
      has[node] = true;
    }
    bool is_due(std::size_t factor) const { return changes > factor * members.size(); }

    std::vector<bool> has;
    std::vector<Node> members;
    std::size_t changes = 0;
  };

  Tally lately_;
  Tally ever_;
};

}  // namespace ergon
