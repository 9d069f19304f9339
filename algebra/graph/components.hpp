#pragma once

#include <span>

#include "core/adjacency.hpp"
#include "core/budget.hpp"

namespace ergon {

/// Strongly connected components. An arc never leads to a component with a higher number.
class Components {
 public:
  /// Those that can be reached from `roots`.
  Components(const Adjacency<Node>& successors, std::span<const Node> roots, const Budget& budget);
  /// All of them.
  Components(const Adjacency<Node>& successors, const Budget& budget);

  std::uint32_t count() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
  /// `no_node` for a node that was not reached.
  std::uint32_t of(Node node) const { return component_of_[node]; }
  /// In the order in which depth-first search left them.
  std::span<const Node> members(std::uint32_t component) const {
    return {members_.data() + starts_[component], members_.data() + starts_[component + 1]};
  }
  std::size_t reached() const { return members_.size(); }

 private:
  LargeVector<std::uint32_t> component_of_;
  LargeVector<Node> members_;
  LargeVector<std::uint32_t> starts_{0};
};

}  // namespace ergon
