#include "checker/configurations.hpp"

#include "checker/graph.hpp"
#include "models/automaton/transform.hpp"
#include "models/result/rejection.hpp"

namespace ergon::checker {
namespace {

class ConfigurationRules {
 public:
  ConfigurationRules(const Automaton& model, bool monotone, const Question& question, const Configurations& all,
                     bool a_wins)
      : model_(model),
        question_(question),
        all_(all),
        edges_(edges_by_state(model)),
        monotone_(monotone),
        a_wins_(a_wins) {}

  /// The winner has to give a move, and every enabled move of the loser has to be followed.
  void check_moves(std::uint32_t index) {
    const Configuration& at = all_[index];
    const auto place = [&] { return " in configuration " + std::to_string(index); };
    const bool may_overfill = monotone_ && !a_wins_;  // What fails with more fails with a full battery.
    if (!may_overfill && question_.capped(at.energy) != at.energy)
      reject("within-capacity", "the battery cannot hold the energy" + place());
    const bool about_reaching = question_.objective == Objective::reach || question_.objective == Objective::game;
    if (about_reaching && question_.accepting[at.state]) {
      if (!a_wins_) reject("trap-goal", "the goal is reached" + place());
      return;
    }
    const bool is_adversary = question_.is_game() && model_.adversary()[at.state];
    const bool winner_moves = is_adversary != a_wins_;
    std::size_t enabled = 0;
    std::size_t followed = 0;
    for (const EdgeId edge : edges_[at.state]) {
      const auto values = after(model_, question_, edge, at.energy);
      if (!values) continue;
      ++enabled;
      for (std::size_t i = 0;
           i < at.energy.size() && (is_adversary || !(monotone_ || (a_wins_ && at.energy.size() == 1))); ++i) {
        if (question_.capacity_of(i) && model_.apply(model_.update(edge, i), at.energy[i]).is_unbounded())
          reject("full-charge", "edge " + std::to_string(edge) + " need not fill the battery" + place());
      }

      if (followed < at.moves.size() && at.moves[followed].edge == edge) {
        const std::uint32_t next = at.moves[followed++].next;
        if (next >= all_.size() || !stands_for(all_[next], edge, *values, a_wins_ && winner_moves))
          reject("successor", "edge " + std::to_string(edge) + " does not lead where it is said to" + place());
        links_.push_back({index, next});
        marks_.push_back(question_.marks_of(edge, all_[next].state));
      } else if (!winner_moves) {
        reject("all-moves", "edge " + std::to_string(edge) + " is enabled but not followed" + place());
      }
    }
    const bool a_is_beaten = enabled == 0 || (is_adversary && question_.objective == Objective::survive &&
                                              enabled < edges_[at.state].size());
    if (a_wins_ && a_is_beaten) reject("not-stuck", "the energy runs out" + place());
    if (followed == 0 && !a_is_beaten) reject("some-move", "the winner has no move" + place());
  }

  /// A play can stay on a cycle for ever. That beats A if she has to reach a goal, and beats B in survival or, if the
  /// cycle accepts, for Büchi acceptance. The winner's configurations must have no such cycle.
  void check_cycles() const {
    const Objective goal = question_.objective;
    if (a_wins_ ? goal == Objective::survive : goal == Objective::reach || goal == Objective::game) return;
    const EdgeSet cyclic = edges_on_cycles(all_.size(), links_, EdgeSet(links_.size(), true),
                                           goal == Objective::buchi && !a_wins_ ? question_.all_marks() : 0,
                                           [&](EdgeId id) { return marks_[id]; });
    if (const auto found = std::find(cyclic.begin(), cyclic.end(), true); found != cyclic.end()) {
      const std::uint32_t index = links_[static_cast<std::size_t>(found - cyclic.begin())].source;
      reject("no-cycle", "configuration " + std::to_string(index) + " lies on a cycle that the winner would lose");
    }
  }

 private:
  /// Whether `next` may be taken for the result of the edge, whose true values are `values`. In a monotone model it may
  /// be worse for the winner than the truth: lower if A wins, and higher if B does. After an `inf` piece it may be any
  /// whole amount, if A is the winner and makes the move. Where more can hurt, that is one amount for all variables.
  bool stands_for(const Configuration& next, EdgeId edge, const std::vector<Level>& values, bool chooses_amount) const {
    std::optional<Rational> amount;
    return next.state == model_.edge(edge).target &&
           std::ranges::equal(values, next.energy, [&](const Level& value, const Rational& x) {
             if (value.is_unbounded())
               return chooses_amount && x.is_integer() && (monotone_ || std::exchange(amount, x).value_or(x) == x);
             return value.value() == x || (monotone_ && (value.value() > x) == a_wins_);
           });
  }

  const Automaton& model_;
  const Question& question_;
  const Configurations& all_;
  Adjacency<EdgeId> edges_;
  bool monotone_;
  bool a_wins_;
  std::vector<Edge> links_;
  std::vector<std::uint64_t> marks_;
};

}  // namespace

std::optional<std::vector<Level>> after(const Automaton& model, const Question& question, EdgeId edge,
                                        const Energy& energy) {
  if (const auto tested = model.zero_test(edge); tested && energy[*tested] != 0) return std::nullopt;
  std::vector<Level> values;
  for (std::size_t variable = 0; variable < energy.size(); ++variable) {
    values.push_back(model.apply(model.update(edge, variable), energy[variable]));
    if (!values.back().is_defined()) return std::nullopt;
    if (const auto& capacity = question.capacity_of(variable))
      values.back() = std::min(values.back(), Level(*capacity));
  }
  return values;
}

void check_configurations(const Automaton& model, const ModelClass& model_class, const Question& question,
                          const Configurations& configurations, bool a_wins, const Budget& budget) {
  ConfigurationRules rules(model, is_monotone(model_class, question), question, configurations, a_wins);
  for (std::uint32_t index = 0; index < configurations.size(); ++index) {
    budget.check();
    if (a_wins && model_class.is_discrete() &&
        !std::ranges::all_of(configurations[index].energy, &Rational::is_integer))
      reject("whole-play", "configuration " + std::to_string(index) + " has a fraction, in a model over the naturals");
    rules.check_moves(index);
  }
  rules.check_cycles();
}

}  // namespace ergon::checker
