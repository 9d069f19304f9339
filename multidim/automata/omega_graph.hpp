#pragma once

#include <functional>
#include <optional>
#include <queue>
#include <unordered_map>
#include <vector>

#include "models/automaton/question.hpp"
#include "multidim/automata/energy_system.hpp"

namespace ergon {

/// Player B's edge in one of his states.
using Chooser = std::function<EdgeId(const OmegaConfiguration&)>;

/// How configurations with ω move in an integer energy automaton, under the capacities of a question.
class OmegaMoves {
 public:
  /// Without `choose` there is no adversary.
  OmegaMoves(const Automaton& about, const Question& asked, Chooser choose = {});

  OmegaConfiguration capped(OmegaConfiguration configuration) const;
  /// Nothing if the edge is disabled.
  std::optional<OmegaConfiguration> after(const OmegaConfiguration& from, EdgeId edge) const;
  /// The edges to follow, if they are enabled. B takes one, or none if he has won.
  std::vector<EdgeId> edges_from(const OmegaConfiguration& from) const;
  /// What an edge adds at high energies. Nothing if that has no bound.
  std::optional<Rational> final_gain(EdgeId edge, std::size_t variable) const;
  /// In survival, every edge has all marks.
  std::uint64_t marks_of(EdgeId edge) const;

  const Automaton& model;
  const Question& question;

 private:
  Chooser choose_;
  Adjacency<EdgeId> outgoing_;
};

/// Karp and Miller's graph, without the nodes that others cover. Every run from a root stays at or below one of its
/// paths, and every node can be covered from a root with any amounts for its ω.
class OmegaGraph {
 public:
  struct Link {
    Node from;
    Node to;
    EdgeId edge;
    bool is_exact = false;  ///< The edge gives just the configuration of `to`.
    bool leaves = false;    ///< `to` is a number that `Lookup` gave.
  };
  /// How a node was first reached.
  struct Origin {
    Node parent = no_node;
    EdgeId edge = no_edge;
    Node pumped_from = no_node;  ///< The ancestor from which the way here is repeated, to give a new ω.
  };
  /// A cycle that can be repeated for ever from some configuration at or below a node.
  struct Lasso {
    Node knot = 0;
    std::vector<Step> cycle;
  };
  /// Finds a configuration among those whose answer is known.
  using Lookup = std::function<std::optional<std::uint32_t>(const OmegaConfiguration&)>;

  /// Goes no further where `find_loser` finds something, nor beyond the question's bound on steps.
  OmegaGraph(const OmegaMoves& moves, const std::vector<OmegaConfiguration>& roots, Lookup find_loser,
             const Budget& budget);

  /// Goes on until there are `size` nodes or a lasso is evident. Stops at a node that `find_winner` finds, and
  /// returns it.
  std::optional<Node> grow(std::size_t size, const Lookup& find_winner = {});
  bool is_finished() const { return waiting_.empty(); }
  /// Whether the bound on steps has kept a node from being expanded.
  bool is_cut() const { return cut_; }
  const std::optional<Lasso>& evident_lasso() const { return lasso_; }

  const OmegaMoves& moves() const { return moves_; }
  Node size() const { return static_cast<Node>(nodes_.size()); }
  const OmegaConfiguration& operator[](Node node) const { return *nodes_[node].configuration; }
  const Origin& origin(Node node) const { return nodes_[node].origin; }
  std::vector<Step> path(Node ancestor, Node node) const;
  /// Whether a later node covers this one and stands in for it.
  bool is_replaced(Node node) const { return nodes_[node].replacement != no_node; }
  Node stand_in(Node node) const;
  /// Those of one node ascend by edge.
  const std::vector<Link>& links() const { return links_; }

 private:
  struct Hash {
    std::size_t operator()(const OmegaConfiguration& configuration) const;
  };
  struct TreeNode {
    const OmegaConfiguration* configuration;
    Origin origin;
    std::uint32_t depth;
    mutable Node replacement = no_node;
    bool is_expanded = false;
  };

  void schedule(Node node);
  void expand(Node node);
  Link link_to(OmegaConfiguration configuration, Origin origin);
  Node add(OmegaConfiguration configuration, const Origin& origin, std::vector<Node>& rivals);
  std::vector<Node>& rivals_of(const OmegaConfiguration& configuration);
  bool can_stand_in(const OmegaConfiguration& large, const OmegaConfiguration& small) const;
  void accelerate(OmegaConfiguration& configuration, Origin& origin);
  void try_as_lasso(Node ancestor, const Origin& origin);

  const OmegaMoves& moves_;
  Lookup find_loser_;
  const Budget& budget_;
  std::unordered_map<OmegaConfiguration, Node, Hash> numbers_;
  /// Recent maximal nodes, by a hash of their state and their capped variables.
  std::unordered_map<std::size_t, std::vector<Node>> rivals_;
  std::vector<TreeNode> nodes_;
  std::vector<Link> links_;
  std::priority_queue<std::tuple<std::int64_t, Rational, std::size_t, Node>> waiting_;
  std::optional<Lasso> lasso_;
  bool cut_ = false;
};

}  // namespace ergon
