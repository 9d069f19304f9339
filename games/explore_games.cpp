#include "games/explore_games.hpp"

namespace ergon {
namespace {

/// The nodes from which one player can force the play into the seeds.
class Attractor {
 public:
  /// If it is `cautious`, the other player's open nodes are never forced: they may have a way out that is not known.
  template <class IsSeed>
  Attractor(Arena& arena, bool of_adversary, bool cautious, IsSeed is_seed) : position_(arena.size(), no_node) {
    LargeVector<std::uint32_t> forced(arena.size());
    order_.reserve(arena.size());
    for (Node node = 0; node < arena.size(); ++node) {
      if (is_seed(node)) add(node);
    }
    for (std::size_t next = 0; next < order_.size() && !contains(0); ++next) {
      arena.for_each_predecessor(order_[next], [&](EdgeId /*edge*/, Node node) {
        if (contains(node)) return;
        const bool chooses = arena.is_adversary(node) == of_adversary;
        if (chooses || (!(cautious && arena.is_open(node)) && ++forced[node] == arena.move_count(node))) add(node);
      });
    }
  }

  bool contains(Node node) const { return position_[node] != no_node; }
  /// Lower is nearer to the seeds.
  Node position(Node node) const { return position_[node]; }

 private:
  void add(Node node) {
    position_[node] = static_cast<Node>(order_.size());
    order_.push_back(node);
  }

  LargeVector<Node> position_;
  LargeVector<Node> order_;
};

/// The rules of one player on the nodes that its plays meet. It moves as near to the attractor's seeds as it can, or,
/// if it `avoids` them, stays outside.
std::vector<Rule> rules_of(Arena& arena, bool of_adversary, const Attractor& attractor, bool avoids) {
  std::vector<Rule> rules;
  std::vector<bool> met(arena.size());
  std::vector<Node> queue{0};
  const auto meet = [&](EdgeId /*edge*/, Node node) {
    if (!met[node]) queue.push_back(node);
    met[node] = true;
  };
  met[0] = true;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Node node = queue[next];
    if (arena.is_adversary(node) != of_adversary) {
      arena.for_each_successor(node, meet);
      continue;
    }
    std::optional<std::pair<EdgeId, Node>> move;
    arena.for_each_successor(node, [&](EdgeId edge, Node to) {
      if (!move && (avoids ? !attractor.contains(to) : attractor.position(to) < attractor.position(node)))
        move.emplace(edge, to);
    });
    if (!move) continue;
    meet(move->first, move->second);
    if (move->first != no_edge)
      rules.push_back({arena.state(node), arena.step(node, move->first, move->second), {}, arena.energy(node)});
  }
  return rules;
}

/// Whether A has lost a survival game here: B has an edge that runs out of energy, or there is no move at all.
bool is_stuck(const Arena& arena, Node node) {
  return (arena.is_adversary(node) && arena.has_disabled_edge(node)) ||
         (!arena.is_open(node) && arena.move_count(node) == 0);
}

}  // namespace

Answer answer_of(const Arena& arena, Verdict verdict) {
  Answer answer;
  answer.verdict = verdict;
  if (verdict == Verdict::unknown) answer.reason = arena.obstacle().value();
  answer.statistics = {"explore", {{"configurations", arena.size()}}};
  return answer;
}

/// The moves of open nodes are unknown. A surely wins if she can force the goal without them. She surely loses if she
/// cannot force it even when every open node counts as a goal. Otherwise the arena has to grow.
Answer explore_reachability_game(const Automaton& model, const Question& question, const ExplorationBounds& bounds,
                                 const Budget& budget) {
  constexpr std::size_t often_examined = 1 << 16;
  Arena arena(model, question, Arena::Substitution::none, bounds, budget);
  const auto is_goal = [&](Node node) { return question.accepting[arena.state(node)]; };
  for (std::size_t size = first_look;; size *= look_factor) {
    const bool more = arena.grow(size);
    if (const Attractor surely(arena, false, true, is_goal); surely.contains(0)) {
      Answer answer = answer_of(arena, Verdict::yes);
      if (question.witness) answer.witness = Strategies{*question.energy, rules_of(arena, false, surely, false), {}};
      return answer;
    }
    // Most plays can reach an open node, so the next attractor covers nearly the whole arena and costs more than the
    // exploring did. A large arena gets it only at every fourth look, when its size is a power of 256, and at the end.
    if (more && size > often_examined && std::countr_zero(size) % 8 != 0) continue;
    const Attractor perhaps(arena, false, false, [&](Node node) { return is_goal(node) || arena.is_open(node); });
    if (!perhaps.contains(0)) {
      Answer answer = answer_of(arena, Verdict::no);
      if (question.witness) answer.witness = Strategies{{}, {}, rules_of(arena, true, perhaps, true)};
      return answer;
    }
    if (!more) return answer_of(arena, Verdict::unknown);
  }
}

/// Two arenas grow side by side. In the modest one, a configuration above one of its ancestors is replaced by that
/// ancestor, as if A threw the surplus away. That arena can be finite although her energy grows, and a win in it is a
/// real one. The other is exact, and also shows where B wins. With zero tests a surplus changes which edges are
/// enabled, so only the exact one is used.
Answer explore_survival_game(const Automaton& model, const Question& question, const ExplorationBounds& bounds,
                             const Budget& budget) {
  Arena modest(model, question, Arena::Substitution::by_smaller_ancestor, bounds, budget);
  Arena exact(model, question, Arena::Substitution::none, bounds, budget);
  const bool surplus_is_harmless = !model.has_zero_tests();
  for (std::size_t size = first_look;; size *= look_factor) {
    bool more = false;
    for (Arena* arena : {&modest, &exact}) {
      if (arena == &modest && !surplus_is_harmless) continue;
      more = arena->grow(size) || more;
      const Attractor danger(*arena, true, false, [&](Node node) {
        return is_stuck(*arena, node) ||
               (arena->is_open(node) && (arena->is_adversary(node) || arena->move_count(node) == 0));
      });
      if (danger.contains(0)) continue;
      Answer answer = answer_of(*arena, Verdict::yes);
      if (!question.witness) return answer;
      answer.witness = Strategies{*question.energy, rules_of(*arena, false, danger, true), {}};
      for (Rule& rule : answer.witness.get<Strategies>().of_a) {
        if (surplus_is_harmless)
          std::ranges::transform(std::exchange(rule.at, {}), std::back_inserter(rule.when), Threshold::at_least);
      }
      return answer;
    }
    if (Attractor(exact, true, true, [&](Node node) { return is_stuck(exact, node); }).contains(0))
      return answer_of(exact, Verdict::no);
    if (!more) return answer_of(exact, Verdict::unknown);
  }
}

}  // namespace ergon
