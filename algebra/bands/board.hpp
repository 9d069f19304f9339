#pragma once

#include "core/budget.hpp"
#include "models/automaton/move_graph.hpp"
#include "models/result/evidence.hpp"

namespace ergon {

/// What the searches for one question share: the game, and the numbers in which needs are kept.
template <class Needs>
struct Board {
  using Need = typename Needs::Need;
  using Table = LargeVector<Need>;

  Board(const Automaton& about, const Question& asked, Needs numbers, const Budget& limits)
      : model(about),
        question(asked),
        graph(about, asked),
        into(graph.reversed()),
        needs(std::move(numbers)),
        budget(limits),
        slots(graph.node_count(), no_node) {}

  bool is_less(const Need& a, const Need& b) { return needs.compare(a, b) < 0; }
  bool is_of_b(Node node) const { return graph.owner(node) == MoveGraph::Owner::b; }

  /// `never` for what the battery cannot hold.
  Need fitted(const Need& need) {
    const auto order = needs.compare(need, limit);
    return order < 0 || (includes_limit && order == 0) ? need : Needs::never();
  }
  Need through(Update update, const Need& need) { return fitted(needs.pull(update, need)); }

  /// A change that names its value only if the move does not give it, since exact values may be very long.
  checker::Change change(Node node, EdgeId edge, const Need& value, const Table& table) {
    const MoveGraph::Move* move = graph.find(node, edge);
    if (move != nullptr && !Needs::is_never(value) &&
        needs.compare(needs.pull(move->update, table[move->other]), value) == 0)
      return {node, edge};
    return {node, edge, needs.exact(value)};
  }

  const Automaton& model;
  const Question& question;
  MoveGraph graph;
  Adjacency<MoveGraph::Move> into;
  Needs needs;
  const Budget& budget;
  Need limit = Needs::never();  ///< As in Room.
  bool includes_limit = false;
  LargeVector<Node> slots;  ///< For the band that is being built, each node's place in it. Otherwise all `no_node`.
};

}  // namespace ergon
