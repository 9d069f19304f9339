#include <map>

#include "checker/configurations.hpp"
#include "engines/certify/certify.hpp"
#include "models/automaton/transform.hpp"
#include "models/result/rejection.hpp"

namespace ergon {
namespace {

using checker::Configuration;
using checker::Configurations;

/// Part of the graph of configurations, as a game between the claimed winner and the other side.
class PartialGame {
 public:
  /// With `merges`, a configuration is replaced by a known one that is no better for the winner.
  PartialGame(const Problem& problem, bool a_wins, bool merges, std::size_t most)
      : problem_(problem),
        question_(problem.question),
        edges_(edges_by_state(problem.model)),
        a_wins_(a_wins),
        merges_(merges),
        recent_(problem.model.state_count()) {
    add(question_.from, question_.capped(*question_.energy), 0);
    for (; explored_ < all_.size() && all_.size() + length_ / bits_of_a_configuration < most; ++explored_)
      expand(explored_);
  }

  bool is_complete() const { return explored_ == all_.size(); }

  /// One side has to end the play in its favour, and the other only has to keep it going.
  std::optional<Configurations> strategy() const {
    const bool winner_must_end = a_wins_ != (question_.objective == Objective::survive);
    const Outcome wanted = winner_must_end ? Outcome::won : Outcome::lost;
    const Adjacency<Node> predecessors(static_cast<Node>(all_.size()), [&](const auto& add) {
      for (Node node = 0; node < all_.size(); ++node) {
        for (const auto& move : all_[node].moves) add(move.next, node);
      }
    });
    std::vector<std::size_t> ended_at(all_.size(), SIZE_MAX);
    std::vector<std::size_t> lacking;
    std::vector<Node> ended;
    const auto end = [&](Node node) {
      ended_at[node] = ended.size();
      ended.push_back(node);
    };
    for (Node node = 0; node < all_.size(); ++node) {
      lacking.push_back(winner_moves(node) == winner_must_end ? 1 : all_[node].moves.size());
      if (outcomes_[node] == wanted) end(node);
    }
    for (std::size_t next = 0; next < ended.size();) {
      for (const Node node : predecessors[ended[next++]]) {
        if (ended_at[node] == SIZE_MAX && --lacking[node] == 0) end(node);
      }
    }
    if ((ended_at[0] != SIZE_MAX) != winner_must_end) return std::nullopt;
    return extract(
        [&](Node from, Node to) { return winner_must_end ? ended_at[to] < ended_at[from] : ended_at[to] == SIZE_MAX; });
  }

 private:
  /// For the claimed winner. What has not been explored is lost.
  enum class Outcome : std::uint8_t { open, won, lost };
  static constexpr std::size_t bits_of_a_configuration = 1024;
  static constexpr std::size_t merge_candidates = 64;

  bool is_adversary(Node node) const { return question_.is_game() && problem_.model.adversary()[all_[node].state]; }
  bool winner_moves(Node node) const { return is_adversary(node) != a_wins_; }

  std::optional<Node> find_stand_in(StateId state, const Energy& energy, Node parent) const {
    const auto fits = [&](Node node) {
      return all_[node].state == state &&
             std::ranges::equal(all_[node].energy, energy, [&](const Rational& known, const Rational& x) {
               return a_wins_ ? known <= x : known >= x;
             });
    };
    for (std::size_t i = 0; i < merge_candidates && !all_.empty(); ++i, parent = parents_[parent]) {
      if (a_wins_ && fits(parent)) return parent;
      if (!a_wins_ && i < recent_[state].size() && fits(recent_[state][recent_[state].size() - 1 - i]))
        return recent_[state][recent_[state].size() - 1 - i];
    }
    return std::nullopt;
  }

  Node add(StateId state, Energy energy, Node parent) {
    if (const auto known = numbers_.find({state, energy}); known != numbers_.end()) return known->second;
    if (const auto other = merges_ ? find_stand_in(state, energy, parent) : std::nullopt) return *other;
    const auto node = static_cast<Node>(all_.size());
    for (const Rational& x : energy) length_ += x.bits();
    numbers_.emplace(std::pair(state, energy), node);
    all_.push_back({state, std::move(energy), {}});
    outcomes_.push_back(Outcome::lost);
    parents_.push_back(parent);
    recent_[state].push_back(node);
    return node;
  }

  void expand(Node node) {
    constexpr std::int64_t bits_of_plenty = 256;
    problem_.budget.check();
    const auto settle = [&](bool for_a) { outcomes_[node] = for_a == a_wins_ ? Outcome::won : Outcome::lost; };
    const StateId state = all_[node].state;
    const Objective goal = question_.objective;
    if ((goal == Objective::reach || goal == Objective::game) && question_.accepting[state]) return settle(true);
    std::vector<std::pair<EdgeId, Energy>> successors;
    for (const EdgeId edge : edges_[state]) {
      const auto values = checker::after(problem_.model, question_, edge, all_[node].energy);
      if (!values && is_adversary(node) && goal == Objective::survive) return settle(false);
      if (!values) continue;
      Energy& energy = successors.emplace_back(edge, Energy{}).second;
      for (const Level& value : *values) {
        if (value.is_unbounded() && !(a_wins_ && winner_moves(node))) return;
        energy.push_back(value.is_finite() ? value.value() : Rational::power_of_two(bits_of_plenty));
      }
    }
    if (successors.empty()) return settle(false);
    outcomes_[node] = Outcome::open;
    for (auto& [edge, energy] : successors) {
      const Node next = add(problem_.model.edge(edge).target, std::move(energy), node);
      all_[node].moves.push_back({edge, next});
    }
  }

  Configurations extract(const std::function<bool(Node, Node)>& is_good) const {
    Configurations result;
    std::vector<Node> kept{0};
    std::vector<Node> renumbered(all_.size(), no_node);
    renumbered[0] = 0;
    while (result.size() < kept.size()) {
      const Node node = kept[result.size()];
      Configuration& copy = result.emplace_back(Configuration{all_[node].state, all_[node].energy, {}});
      for (const auto& [edge, next] : all_[node].moves) {
        if (winner_moves(node) && (!copy.moves.empty() || !is_good(node, next))) continue;
        if (renumbered[next] == no_node) {
          renumbered[next] = static_cast<Node>(kept.size());
          kept.push_back(next);
        }
        copy.moves.push_back({edge, renumbered[next]});
      }
    }
    return result;
  }

  const Problem& problem_;
  const Question& question_;
  Adjacency<EdgeId> edges_;
  bool a_wins_;
  bool merges_;
  Configurations all_;
  std::vector<Outcome> outcomes_;
  std::vector<Node> parents_;
  std::vector<std::vector<Node>> recent_;
  std::map<std::pair<StateId, Energy>, Node> numbers_;
  Node explored_ = 0;
  std::size_t length_ = 0;  ///< Of all numbers together.
};

}  // namespace

std::optional<Configurations> spell_out_strategy(const Problem& problem, bool a_wins, std::size_t most) {
  constexpr std::size_t growth = 10;
  bool may_merge = is_monotone(problem.model_class, problem.question);
  for (std::size_t size = 200; size <= most; size *= growth) {
    for (const bool merges : {true, false}) {
      if (merges && !may_merge) continue;
      const PartialGame game(problem, a_wins, merges, size);
      try {
        if (std::optional<Configurations> strategy = game.strategy()) {
          checker::check_configurations(problem.model, problem.model_class, problem.question, *strategy, a_wins,
                                        problem.budget);
          return strategy;
        }
      } catch (const checker::Rejection&) {
        // Merging has closed an accepting cycle that the model does not have.
      }
      if (game.is_complete() && !merges) return std::nullopt;
      if (game.is_complete()) may_merge = false;
    }
  }
  return std::nullopt;
}

}  // namespace ergon
