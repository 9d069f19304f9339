#pragma once

#include <functional>
#include <unordered_map>

#include "games/configuration_table.hpp"
#include "games/solve.hpp"
#include "models/automaton/question.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// The configurations that can be reached from a question's start, found breadth-first. Node 0 is the start.
/// Moves are not stored: functions are injective, so both neighbours along an edge can be computed and looked up.
class Arena {
 public:
  /// Whether a configuration may stand for another of its state. It is then not expanded, and has one move to that one.
  enum class Substitution {
    none,
    by_larger,           ///< Overestimates what one player can do.
    by_smaller_ancestor  ///< Underestimates what A can do in a survival game.
  };
  /// A move to a substitute has `no_edge`.
  using Visit = std::function<void(EdgeId, Node)>;

  Arena(const Automaton& model, const Question& question, Substitution substitution, const ExplorationBounds& bounds,
        const Budget& budget);

  /// Expands nodes until there are `size`, or `found` says yes to a new one. Returns whether there is more to do.
  bool grow(std::size_t size, const std::function<bool(Node)>& found = {});
  /// Why some moves are unknown when there is no more to do, or nothing if all are known.
  std::optional<std::string> obstacle() const;

  Node size() const { return table_.size(); }
  StateId state(Node node) const { return table_.state(node); }
  Energy energy(Node node) const { return table_.energy(node); }
  bool is_adversary(Node node) const { return question_.is_game() && model_.adversary()[state(node)]; }
  bool has_substitutes() const { return substitutes_ > 0; }
  /// Some of its moves are not known: it is not expanded, or has an `inf` piece of which only samples were tried.
  bool is_open(Node node) const { return node >= expanded_ || nodes_[node].open; }
  bool has_disabled_edge(Node node) const { return nodes_[node].has_disabled_edge; }
  std::uint32_t move_count(Node node) const { return nodes_[node].moves; }
  Node parent(Node node) const { return nodes_[node].parent; }
  EdgeId entry(Node node) const { return nodes_[node].entry; }
  /// Of one state, and with no more in any variable.
  bool is_below(Node small, Node large) const;
  /// How many ancestors of a new node to compare it with: 16 at every depth, 32 at every second, 64 at every fourth,
  /// and so on. A cycle of any length is thus seen in the end, at an average cost that is logarithmic in the depth.
  std::uint64_t look_back() const { return std::uint64_t{16} << std::countr_zero(depth_ + 1); }

  void for_each_successor(Node node, const Visit& visit);
  void for_each_predecessor(Node node, const Visit& visit);
  /// A move as a step, with its amount if it is on an `inf` piece.
  Take step(Node from, EdgeId edge, Node to) const;
  /// The steps of the search tree.
  std::vector<Step> path(Node from, Node to) const;

 private:
  using Word = ConfigurationTable::Word;
  enum class Outcome { disabled, exact, unbounded };

  struct NodeData {
    Node parent;
    EdgeId entry;
    std::uint32_t moves : 29 = 0;
    bool open : 1 = false;
    bool has_disabled_edge : 1 = false;
    bool computes_moves : 1 = false;  ///< It was expanded along its edges.
  };
  struct Link {
    EdgeId edge;
    Node node;
  };

  bool is_terminal(StateId state) const;
  void prefetch_moves(Node node);
  void expand(Node node);
  void add_move(Node from, EdgeId edge, bool stored);
  void store(Node from, EdgeId edge, Node to);
  Node substitute_for(Node node);
  Outcome apply(Node node, EdgeId edge, const Rational& amount);
  bool invert(Node node, EdgeId edge);

  const Automaton& model_;
  const Question& question_;
  Substitution substitution_;
  ExplorationBounds bounds_;
  const Budget& budget_;
  Adjacency<EdgeId> outgoing_;
  Adjacency<EdgeId> incoming_;
  StateSet hopeful_;          ///< The states with a path to an accepting one.
  std::vector<bool> stored_;  ///< The edges that cannot be inverted. Their moves are in the two maps.
  ConfigurationTable table_;
  LargeVector<NodeData> nodes_;
  std::unordered_multimap<Node, Link> stored_successors_;
  std::unordered_multimap<Node, Link> stored_predecessors_;
  std::vector<std::vector<Node>> large_;  ///< By state, some recent maximal nodes.
  std::vector<Word> scratch_;
  Node expanded_ = 0;   ///< The nodes before this one have been expanded.
  Node layer_end_ = 1;  ///< The first node that is deeper than `depth_`.
  std::uint64_t depth_ = 0;
  std::size_t substitutes_ = 0;
  bool cut_by_steps_ = false;
  bool met_inf_ = false;
};

}  // namespace ergon
