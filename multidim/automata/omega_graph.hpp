#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "multidim/automata/energy_system.hpp"

namespace ergon {

/// Karp and Miller's graph of an integer energy automaton. Every run from its root follows one of its paths, with
/// exact values in the finite variables, and every node can be covered with any amounts for its ω.
class OmegaGraph {
 public:
  struct Link {
    Node from;
    Node to;
    EdgeId edge;
  };

  /// Stays within the `useful` states and, if given, within `most_steps` of the root.
  OmegaGraph(const Automaton& model, const StateSet& useful, OmegaConfiguration root,
             std::optional<std::uint64_t> most_steps, const Budget& budget);

  /// Goes on until there are `size` nodes. Returns whether there is more to do.
  bool grow(std::size_t size);
  /// Whether `most_steps` has kept a node from being expanded.
  bool is_cut() const { return cut_; }

  Node size() const { return static_cast<Node>(nodes_.size()); }
  const OmegaConfiguration& operator[](Node node) const { return *nodes_[node].configuration; }
  const std::vector<Link>& links() const { return links_; }

 private:
  struct Hash {
    std::size_t operator()(const OmegaConfiguration& configuration) const;
  };
  struct TreeNode {
    const OmegaConfiguration* configuration;
    Node parent;
    std::uint32_t depth;
  };

  Node add(OmegaConfiguration configuration, Node parent);
  void accelerate(OmegaConfiguration& configuration, Node parent) const;

  const Automaton& model_;
  std::optional<std::uint64_t> most_steps_;
  const Budget& budget_;
  Adjacency<EdgeId> outgoing_;
  std::unordered_map<OmegaConfiguration, Node, Hash> numbers_;
  std::vector<TreeNode> nodes_;
  std::vector<Link> links_;
  Node expanded_ = 0;
  bool cut_ = false;
};

}  // namespace ergon
