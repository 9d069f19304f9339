#include <map>

#include "games/solve.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

struct Vertex {
  StateId state;
  std::vector<std::size_t> successors{};
  bool has_failing_edge = false;
};

std::vector<Vertex> all_configurations(const Automaton& model, const Question& question, const Budget& budget) {
  constexpr std::size_t most = 4000;
  constexpr std::size_t longest_number = 64;
  const Adjacency<EdgeId> edges = edges_by_state(model);
  std::vector<std::pair<StateId, Rational>> found{{question.from, question.capped(question.energy.value().front())}};
  std::map<std::pair<StateId, Rational>, std::size_t> numbers{{found.front(), 0}};
  std::vector<Vertex> vertices;
  while (vertices.size() < found.size()) {
    budget.check();
    const auto [state, energy] = found[vertices.size()];
    if (found.size() > most || energy.bits() > longest_number)
      throw LimitReached("there are too many configurations to list");
    Vertex& vertex = vertices.emplace_back(Vertex{state});
    for (const EdgeId edge : edges[state]) {
      const Level next = std::min(model.apply(model.update(edge), energy), Level(question.capacity.value()));
      vertex.has_failing_edge = vertex.has_failing_edge || !next.is_defined();
      if (!next.is_defined()) continue;
      const auto [entry, is_new] = numbers.try_emplace({model.edge(edge).target, next.value()}, found.size());
      if (is_new) found.push_back(entry->first);
      vertex.successors.push_back(entry->second);
    }
  }
  return vertices;
}

}  // namespace

/// The winning set is the largest one from which A can stay inside and get to an accepting vertex: surely against B,
/// and with some luck against chance.
Verdict solve_on_configurations(const Automaton& model, const Question& question, const Budget& budget) {
  const std::vector<Vertex> vertices = all_configurations(model, question, budget);
  const bool is_reach = question.objective == Objective::game;
  std::vector<bool> winning(vertices.size(), true);
  while (true) {
    std::vector<bool> near(vertices.size());
    const auto stays = [&](std::size_t next) -> bool { return winning[next]; };
    const auto advances = [&](std::size_t next) {
      return near[next] ||
             (winning[next] && (question.objective == Objective::survive || question.accepting[vertices[next].state]));
    };
    const auto is_near = [&](const Vertex& vertex) {
      const auto& [state, successors, has_failing_edge] = vertex;
      if (is_reach && question.accepting[state]) return true;
      if (!std::ranges::any_of(successors, advances)) return false;
      if (model.chance()[state]) return !has_failing_edge && std::ranges::all_of(successors, stays);
      return !model.adversary()[state] ||
             ((is_reach || !has_failing_edge) && std::ranges::all_of(successors, advances));
    };
    for (bool grew = true; std::exchange(grew, false);) {
      budget.check();
      for (std::size_t i = vertices.size(); i-- > 0;) {
        if (!near[i] && is_near(vertices[i])) near[i] = grew = true;
      }
    }
    if (near == winning) return verdict_of(winning.front());
    winning = std::move(near);
  }
}

}  // namespace ergon
