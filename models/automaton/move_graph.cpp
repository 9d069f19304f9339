#include "models/automaton/move_graph.hpp"

namespace ergon {

MoveGraph::MoveGraph(const Automaton& model, const Question& question) : state_count_(model.state_count()) {
  const bool is_survival = question.objective == Objective::survive;
  const bool has_goals = question.objective == Objective::reach || question.objective == Objective::game;
  const auto is_chance = [&](StateId state) { return question.is_game() && model.chance()[state]; };
  std::vector<StateId> lucky;
  for (StateId state = 0; state < state_count_; ++state) {
    const bool is_b = is_chance(state) || (question.is_game() && model.adversary()[state]);
    owners_.push_back(has_goals && question.accepting[state] ? Owner::goal : (is_b ? Owner::b : Owner::a));
    if (is_chance(state) && owners_.back() == Owner::b && !is_survival) lucky.push_back(state);
  }
  if (!lucky.empty()) owners_.resize(2 * std::size_t{state_count_}, Owner::nobody);
  for (const StateId state : lucky) owners_[state_count_ + state] = Owner::a;
  sets_ = has_goals && lucky.empty() ? 0 : std::max(1U, question.marks.sets);

  from_ = Adjacency<Move>(node_count(), [&](const auto& add) {
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      const auto [source, target] = model.edge(id);
      if (owners_[source] == Owner::goal) continue;
      const std::uint64_t marks = is_survival ? all_marks() : (has_goals ? 0 : question.marks_of(id, target));
      const bool has_lucky_node = !is_survival && is_chance(source);
      add(source, Move{target, id, model.update(id), has_lucky_node ? all_marks() : marks});
      if (has_lucky_node) add(state_count_ + source, Move{target, id, model.update(id), marks});
    }
    for (const StateId state : lucky) add(state, Move{state_count_ + state, luck, Update(), 0});
  });
}

const MoveGraph::Move* MoveGraph::find(Node node, EdgeId edge) const {
  const auto found = std::ranges::lower_bound(from(node), edge, {}, &Move::edge);
  return found != from(node).end() && found->edge == edge ? &*found : nullptr;
}

Adjacency<MoveGraph::Move> MoveGraph::reversed() const {
  return {node_count(), [&](const auto& add) {
            for (Node node = 0; node < node_count(); ++node) {
              for (const Move& move : from(node)) add(move.other, Move{node, move.edge, move.update, move.marks});
            }
          }};
}

bool has_steep_piece(const Automaton& model) {
  return std::ranges::any_of(model.functions(), [](const Function& f) {
    return std::ranges::any_of(f.affine().pieces(), [](const auto& piece) { return piece.curve.slope > 1; });
  });
}

}  // namespace ergon
