#include "checker/rankings.hpp"

#include "checker/graph.hpp"
#include "models/automaton/transform.hpp"
#include "models/result/rejection.hpp"

namespace ergon::checker {
namespace {

/// Every run from an ideal stays at or below a path of links. The rules remove links that it takes only finitely often.
class LinkRules {
 public:
  LinkRules(const Automaton& model, const Question& question, const Ideals& ideals, const Budget& budget)
      : model_(model), question_(question), nodes_(ideals.nodes), budget_(budget) {}

  void check() {
    const Adjacency<EdgeId> outgoing = edges_by_state(model_);
    for (Node node = 0; node < nodes_.size(); ++node) follow(node, outgoing[nodes_[node].state]);
    EdgeSet left(links_.size(), true);
    for (std::size_t variable = 0; variable < model_.dimension(); ++variable) remove_slack(variable, left);
    const std::uint64_t wanted = question_.objective == Objective::survive ? 0 : question_.all_marks();
    const auto marks_of = [&](EdgeId id) { return question_.marks_of(edges_[id], model_.edge(edges_[id]).target); };
    for (std::size_t round = 0; std::find(left.begin(), left.end(), true) != left.end(); ++round) {
      left = edges_on_cycles(nodes_.size(), links_, left, wanted, marks_of);
      for (EdgeId id = 0; id < links_.size(); ++id) left[id] = left[id] && keeps_rank(id, round);
    }
  }

 private:
  /// Before the capacity.
  Level result(Node node, EdgeId edge, std::size_t variable) const {
    return model_.apply(model_.update(edge, variable), nodes_[node].levels[variable]);
  }

  bool is_enabled(Node node, EdgeId edge) const {
    budget_.check();
    for (std::size_t variable = 0; variable < model_.dimension(); ++variable) {
      if (!result(node, edge, variable).is_defined()) return false;
    }
    return true;
  }

  void follow(Node node, std::span<const EdgeId> edges) {
    const Ideals::Node& at = nodes_[node];
    const bool is_adversary = question_.is_game() && model_.adversary()[at.state];
    if (is_adversary && !std::ranges::all_of(edges, [&](EdgeId edge) { return is_enabled(node, edge); })) return;
    std::size_t used = 0;
    bool skips = false;
    for (const EdgeId edge : edges) {
      if (!is_enabled(node, edge)) continue;
      if (used < at.moves.size() && at.moves[used].edge == edge) {
        add_link(node, at.moves[used++]);
      } else {
        skips = true;
      }
    }
    if (skips && (!is_adversary || used == 0))
      reject("ideal-moves", "an ideal of " + model_.name(at.state) + " does not follow an edge that it has to");
  }

  void add_link(Node node, const Configuration::Move& move) {
    bool fits = move.next < nodes_.size() && nodes_[move.next].state == model_.edge(move.edge).target;
    for (std::size_t i = 0; fits && i < model_.dimension(); ++i) {
      const Level& bound = nodes_[move.next].levels[i];
      fits = result(node, move.edge, i) <= bound ||
             (question_.capacity_of(i) && Level(*question_.capacity_of(i)) <= bound);
    }
    if (!fits) reject("ideal-successor", "edge " + std::to_string(move.edge) + " leads out of the ideal that is named");
    links_.push_back({node, move.next});
    edges_.push_back(move.edge);
  }

  /// A link to more than its edge gives leaves a run further below its ideal. It catches up only by an overflow.
  void remove_slack(std::size_t variable, EdgeSet& left) const {
    const auto order = [&](EdgeId id) {
      budget_.check();
      return result(links_[id].source, edges_[id], variable) <=> nodes_[links_[id].target].levels[variable];
    };
    const EdgeSet with_overflow =
        edges_on_cycles(nodes_.size(), links_, EdgeSet(links_.size(), question_.capacity_of(variable).has_value()), 1,
                        [&](EdgeId id) { return static_cast<std::uint64_t>(std::is_gt(order(id))); });
    for (EdgeId id = 0; id < links_.size(); ++id) left[id] = left[id] && (with_overflow[id] || std::is_gteq(order(id)));
  }

  /// The weighted energy less the potential never rises, and has a lower bound. Returns whether it can stay the same.
  bool keeps_rank(EdgeId id, std::size_t round) const {
    budget_.check();
    const auto& from = nodes_[links_[id].source].ranks;
    const auto& to = nodes_[links_[id].target].ranks;
    if (round >= from.size() || round >= to.size())
      reject("ideal-cycle", "edge " + std::to_string(edges_[id]) + " is left on an accepting cycle of ideals");
    const Energy& weights = from[round].weights;
    bool holds = weights == to[round].weights;
    Rational change = from[round].potential - to[round].potential;
    for (std::size_t i = 0; i < model_.dimension(); ++i) {
      if (weights[i] == 0) continue;
      const Update update = model_.update(edges_[id], i);
      const std::optional<Rational> gain =
          update.is_shift() ? update.amount() : model_.functions()[update.index()].energy_function().final_gain();
      holds = holds && weights[i] > 0 && gain;
      change += weights[i] * gain.value_or(0);
    }
    if (!holds || change > 0) reject("ideal-rank", "edge " + std::to_string(edges_[id]) + " may raise a rank");
    return change == 0;
  }

  const Automaton& model_;
  const Question& question_;
  const std::vector<Ideals::Node>& nodes_;
  const Budget& budget_;
  std::vector<Edge> links_;
  std::vector<EdgeId> edges_;  ///< The model's edge for each link.
};

}  // namespace

Losses::Losses(const Automaton& model, const ModelClass& model_class, const Question& question, const Ideals& ideals,
               const Budget& budget)
    : question_(question),
      ideals_(ideals),
      budget_(budget),
      dimension_(model.dimension()),
      by_state_(model.state_count(), [&](const auto& add) {
        for (Node node = 0; node < ideals.nodes.size(); ++node) add(ideals.nodes[node].state, node);
      }) {
  if ((question.objective != Objective::buchi && question.objective != Objective::survive) || model_class.flat ||
      model_class.polynomial || model_class.zero_tests || (question.is_game() && model_class.adversary_inf))
    reject("ideals-apply", "ideals are evidence only about Büchi acceptance or survival, with affine energy functions");
  LinkRules(model, question, ideals, budget).check();
  if (model_class.additive) {
    unit_ = common_unit(model, question);
  } else if (model_class.is_discrete()) {
    unit_ = 1;
  }
}

bool Losses::covers(StateId state, const Levels& levels) const {
  budget_.check();
  return std::ranges::any_of(by_state_[state], [&](Node node) {
    return std::ranges::equal(levels, ideals_.nodes[node].levels, std::less_equal{});
  });
}

Level Losses::usable(const Rational& amount, std::size_t variable) const {
  const Rational held = std::min(amount, question_.capacity_of(variable).value_or(amount));
  return Level(unit_ ? floor(held / *unit_) * *unit_ : held);
}

bool Losses::holds(StateId state, const Energy& energy) const {
  Levels levels;
  for (std::size_t i = 0; i < dimension_; ++i) levels.push_back(usable(energy[i], i));
  return covers(state, levels);
}

/// Adds ideals that hold all of `ideal` that is not in the box.
void Losses::cut_out(const Box& box, const Levels& ideal, std::vector<Levels>& rest) const {
  const auto keep = [&](const Levels& part) {
    budget_.check();
    const auto is_within = [](const Levels& a, const Levels& b) { return std::ranges::equal(a, b, std::less_equal{}); };
    if (std::ranges::any_of(rest, [&](const Levels& other) { return is_within(part, other); })) return;
    std::erase_if(rest, [&](const Levels& other) { return is_within(other, part); });
    rest.push_back(part);
  };
  const auto is_fixed = [&](std::size_t i) { return !question_.fixed.empty() && question_.fixed[i]; };
  for (std::size_t i = 0; i < dimension_; ++i) {
    if (!(is_fixed(i) ? box[i].contains(*question_.fixed[i]) : ideal[i].meets(box[i]))) return keep(ideal);
  }
  for (std::size_t i = 0; i < dimension_; ++i) {
    if (is_fixed(i) || box[i].contains(0)) continue;
    Levels part = ideal;
    part[i] = usable(box[i].bound(), i);
    if (unit_ && part[i].meets(box[i])) part[i] = Level(part[i].value() - *unit_);
    keep(part);
  }
}

bool Losses::holds_all_outside(StateId state, const std::vector<Box>& boxes) const {
  Levels all(dimension_, Level::unbounded());
  for (std::size_t i = 0; i < dimension_; ++i) {
    if (question_.capacity_of(i)) all[i] = usable(*question_.capacity_of(i), i);
    if (!question_.fixed.empty() && question_.fixed[i]) all[i] = usable(*question_.fixed[i], i);
  }
  std::vector<Levels> outside{all};
  for (const Box& box : boxes) {
    for (const Levels& ideal : std::exchange(outside, {})) cut_out(box, ideal, outside);
  }
  return std::ranges::all_of(outside, [&](const Levels& ideal) { return covers(state, ideal); });
}

}  // namespace ergon::checker
