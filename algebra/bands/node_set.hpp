#pragma once

#include <utility>
#include <vector>

#include "core/adjacency.hpp"

namespace ergon {

/// Nodes in the order of their arrival. Emptying it takes time for its members only.
class NodeSet {
 public:
  explicit NodeSet(std::size_t nodes) : has_(nodes) {}

  void add(Node node) {
    if (!has_[node]) members_.push_back(node);
    has_[node] = true;
  }

  bool contains(Node node) const { return has_[node]; }
  const std::vector<Node>& members() const { return members_; }
  std::size_t size() const { return members_.size(); }

  std::vector<Node> take() {
    for (const Node node : members_) has_[node] = false;
    return std::exchange(members_, {});
  }

 private:
  std::vector<bool> has_;
  std::vector<Node> members_;
};

}  // namespace ergon
