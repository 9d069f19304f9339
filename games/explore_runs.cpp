#include <algorithm>

#include "algebra/graph/components.hpp"
#include "games/explore_games.hpp"
#include "models/automaton/replay.hpp"

namespace ergon {
namespace {

/// More energy never hurts a single player, unless there are zero tests.
Arena::Substitution sound_substitution(const Automaton& model) {
  return model.has_zero_tests() ? Arena::Substitution::none : Arena::Substitution::by_larger;
}

Answer yes_with(const Arena& arena, Witness witness) {
  Answer answer = answer_of(arena, Verdict::yes);
  answer.witness = std::move(witness);
  return answer;
}

Answer explore_reach(const Automaton& model, const Question& question, const ExplorationBounds& bounds,
                     const Budget& budget) {
  Arena arena(model, question, sound_substitution(model), bounds, budget);
  Node goal = no_node;
  const auto accepts = [&](Node node) {
    if (question.accepting[arena.state(node)]) goal = node;
    return goal != no_node;
  };
  if (!accepts(0)) arena.grow(SIZE_MAX, accepts);
  if (goal != no_node) return yes_with(arena, {*question.energy, arena.path(0, goal), {}});
  return answer_of(arena, arena.obstacle() ? Verdict::unknown : Verdict::no);
}

class LassoSearch {
 public:
  LassoSearch(const Automaton& model, const Question& question, Arena::Substitution substitution,
              const ExplorationBounds& bounds, const Budget& budget)
      : model_(model), question_(question), budget_(budget), arena_(model, question, substitution, bounds, budget) {}

  /// Nothing if an accepting cycle turns up in an arena with substitutes. A move to a substitute gains energy for free,
  /// so that cycle may not be real, and the caller has to search again without them.
  std::optional<Answer> run() {
    for (std::size_t size = first_look;; size *= look_factor) {
      const bool more = arena_.grow(size, [&](Node node) { return covers_ancestor(node); });
      if (lasso_) return yes_with(arena_, *std::move(lasso_));
      if (const Node knot = accepting_node_on_cycle(); knot != no_node) {
        if (arena_.has_substitutes()) return std::nullopt;
        return yes_with(arena_, {*question_.energy, arena_.path(0, knot), cycle_through(knot)});
      }
      if (!more) return answer_of(arena_, arena_.obstacle() ? Verdict::unknown : Verdict::no);
    }
  }

 private:
  bool accepts(Node node) const { return question_.accepting[arena_.state(node)]; }

  /// A cycle that returns with more can be repeated, unless it tests what it raises for zero.
  bool covers_ancestor(Node node) {
    std::uint64_t looks = arena_.look_back();
    bool accepting = false;
    std::vector<bool> tested(model_.has_zero_tests() ? model_.dimension() : 0);
    for (Node later = node; later != 0 && looks-- > 0; later = arena_.parent(later)) {
      accepting = accepting || accepts(later);
      if (const auto variable = model_.zero_test(arena_.entry(later))) tested[*variable] = true;
      const Node ancestor = arena_.parent(later);
      bool repeats = accepting && arena_.is_below(ancestor, node);
      for (std::size_t i = 0; repeats && i < tested.size(); ++i)
        repeats = !tested[i] || arena_.energy(ancestor)[i] == arena_.energy(node)[i];
      if (!repeats) continue;
      lasso_ = {*question_.energy, arena_.path(0, ancestor), arena_.path(ancestor, node)};
      return true;
    }
    return false;
  }

  Node accepting_node_on_cycle() {
    const Adjacency<Node> successors(arena_.size(), [&](auto add) {
      for (Node node = 0; node < arena_.size(); ++node)
        arena_.for_each_successor(node, [&](EdgeId /*edge*/, Node to) { add(node, to); });
    });
    const Components components(successors, budget_);
    for (Node node = 0; node < arena_.size(); ++node) {
      if (accepts(node) &&
          std::ranges::any_of(successors[node], [&](Node to) { return components.of(to) == components.of(node); }))
        return node;
    }
    return no_node;
  }

  std::vector<Step> cycle_through(Node knot) {
    std::vector<std::pair<Node, EdgeId>> entered(arena_.size(), {no_node, 0});
    std::vector<Node> queue{knot};
    for (std::size_t next = 0; entered[knot].first == no_node; ++next) {
      const Node node = queue[next];
      arena_.for_each_successor(node, [&](EdgeId edge, Node to) {
        if (entered[to].first != no_node) return;
        entered[to] = {node, edge};
        queue.push_back(to);
      });
    }
    std::vector<Step> steps;
    for (Node node = knot; steps.empty() || node != knot; node = entered[node].first) {
      steps.push_back(Step::take(arena_.step(entered[node].first, entered[node].second, node)));
    }
    std::ranges::reverse(steps);
    return steps;
  }

  const Automaton& model_;
  const Question& question_;
  const Budget& budget_;
  Arena arena_;
  std::optional<Witness> lasso_;
};

Answer explore_buchi(const Automaton& model, const Question& question, const ExplorationBounds& bounds,
                     const Budget& budget) {
  if (auto answer = LassoSearch(model, question, sound_substitution(model), bounds, budget).run())
    return *std::move(answer);
  return LassoSearch(model, question, Arena::Substitution::none, bounds, budget).run().value();
}

}  // namespace

Answer solve_by_exploring(const Automaton& model, const Question& question, const ExplorationBounds& bounds,
                          const Budget& budget) {
  if (question.objective == Objective::game) return explore_reachability_game(model, question, bounds, budget);
  if (question.objective == Objective::survive) return explore_survival_game(model, question, bounds, budget);
  Answer answer =
      (question.objective == Objective::reach ? explore_reach : explore_buchi)(model, question, bounds, budget);
  if (answer.witness) replay(model, question, answer.witness.get<Witness>(), budget);
  if (!question.witness) answer.witness.reset();
  return answer;
}

}  // namespace ergon
