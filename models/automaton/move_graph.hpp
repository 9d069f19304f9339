#pragma once

#include "core/adjacency.hpp"
#include "models/automaton/question.hpp"

namespace ergon {

/// A question about one variable as a game of two players in which A has to reach a goal, or to take moves of each
/// acceptance set for ever. Node s is state s.
///
/// Chance becomes player B, whose moves accept, so that he can do no more than run A out of energy. He has one more
/// move, which does not accept: to the state's *lucky node*, where A chooses the outcome. He takes it just if no luck
/// would help her. docs/games.md has the argument.
class MoveGraph {
 public:
  enum class Owner : std::uint8_t { a, b, goal, nobody };

  /// The `edge` of a move to a lucky node.
  static constexpr EdgeId luck = no_edge - 1;

  struct Move {
    Node other = 0;  ///< Its target or, among the moves into a node, its source.
    EdgeId edge = 0;
    Update update;
    std::uint64_t marks = 0;
  };

  MoveGraph(const Automaton& model, const Question& question);

  Node node_count() const { return static_cast<Node>(owners_.size()); }
  /// The lucky node of state s is s plus the number of states.
  bool is_lucky(Node node) const { return node >= state_count_; }
  Owner owner(Node node) const { return owners_[node]; }
  /// By ascending edge.
  std::span<const Move> from(Node node) const { return from_[node]; }
  void prefetch_start(Node node) const { from_.prefetch_start(node); }
  void prefetch_moves(Node node) const { from_.prefetch_items(node); }
  /// Null if the edge is no move of that node.
  const Move* find(Node node, EdgeId edge) const;
  /// The moves by their targets.
  Adjacency<Move> reversed() const;

  /// None if no infinite play wins for A.
  unsigned sets() const { return sets_; }
  std::uint64_t all_marks() const { return Marks::all_of(sets_); }

 private:
  StateId state_count_;
  unsigned sets_;
  std::vector<Owner> owners_;
  Adjacency<Move> from_;
};

/// Whether some piece has a slope above 1, so that repeating a cycle may begin with gains as small as one likes.
bool has_steep_piece(const Automaton& model);

/// The needs that a battery can meet: those before a threshold, or up to and including it.
struct Room {
  Threshold limit{};
  bool includes_limit = false;

  static Room of(const std::optional<Rational>& capacity) {
    return {capacity ? Threshold::above(*capacity) : Threshold::never()};
  }
  bool holds(const Threshold& need) const { return includes_limit ? need <= limit : need < limit; }
};

}  // namespace ergon
