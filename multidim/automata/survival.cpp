#include "multidim/automata/survival.hpp"

#include "core/text/spelling.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/credits.hpp"
#include "multidim/automata/refutation.hpp"

namespace ergon {
namespace {

/// What suffices comes from Credits under a growing bound. What does not is shown by a strategy of B, which is read
/// off the same iteration.
class SurvivalSearch {
 public:
  /// Constants that are fractions become integers in a smaller unit.
  SurvivalSearch(const Automaton& model, const Question& question, const Budget& budget)
      : given_(question), question_(question), budget_(budget) {
    if (classify(model).additive) unit_ = common_unit(model, question);
    model_ = unit_ == 1 ? model : in_units_of(model, unit_);
    for (std::size_t i = 0; i < model.dimension(); ++i) {
      if (question.energy) (*question_.energy)[i] = floor((*question.energy)[i] / unit_);
      if (!question.fixed.empty() && question.fixed[i]) question_.fixed[i] = floor(*question.fixed[i] / unit_);
      if (question.capacity_of(i)) *question_.capacities[i] /= unit_;
    }
    try {
      search();
    } catch (const Undecided& limit) {
      budget.check();
      obstacle_ = limit.what();
    }
  }

  Answer answer() const {
    Answer answer;
    answer.statistics.engine = "antichains";
    const Frontier known = credits_ ? frontier(question_.from, true) : Frontier{};
    if (!known.empty() || is_exact_) answer.verdict = verdict_of(!known.empty());
    if (is_exact_ && !given_.energy) answer.least = known;
    if (is_exact_ && given_.all_states) {
      std::vector<Frontier> all;
      for (StateId state = 0; state < model_.state_count(); ++state) all.push_back(frontier(state, false));
      answer.states = std::move(all);
    }
    if (!is_exact_) answer.reason = what_is_known(known);
    if (given_.witness && !known.empty()) answer.witness = strategies(given_.energy.value_or(known.front()));
    return answer;
  }

  checker::Evidence evidence() const {
    checker::Evidence result;
    if (credits_ && (given_.all_states || !frontier(question_.from, true).empty()))
      result.emplace_back(checker::Play{play()});
    if (losers_) result.emplace_back(scaled(*losers_, unit_));
    return result;
  }

 private:
  void search() {
    constexpr std::size_t most_bits = 64;
    const std::vector<EdgeId> free(model_.state_count(), no_edge);
    for (Rational bound = 4; bound.bits() < most_bits; bound *= 2) {
      credits_ = std::make_unique<Credits>(model_, question_, bound, free, effort_, budget_);
      bound_ = bound;
      const std::vector<OmegaConfiguration> roots = undecided();
      if ((is_exact_ = roots.empty() || refutes(*credits_, roots))) return;
      if ((is_exact_ = refutes(*narrowed(roots), roots))) return;
    }
  }

  OmegaConfiguration most_at(StateId state, bool at_start) const {
    return OmegaConfiguration::richest(state, model_.dimension(), question_, at_start);
  }

  /// The greatest configurations that the question asks about and that are not known to suffice.
  std::vector<OmegaConfiguration> undecided() const {
    std::vector<OmegaConfiguration> roots;
    for (StateId state = 0; state < model_.state_count(); ++state) {
      if (state != question_.from && !given_.all_states) continue;
      Frontier known = credits_->of(state);
      // Lowering a given value is no part of the question.
      for (Energy& point : known) {
        for (std::size_t i = 0; i < point.size() && !given_.all_states; ++i) {
          if (is_given(i) && point[i] <= question_.most_at_start(i).value()) point[i] = 0;
        }
      }
      std::ranges::move(ideals_outside(known, most_at(state, !given_.all_states)), std::back_inserter(roots));
    }
    return roots;
  }

  bool is_given(std::size_t variable) const {
    return given_.energy || (!given_.fixed.empty() && given_.fixed[variable]);
  }

  bool refutes(const Credits& credits, const std::vector<OmegaConfiguration>& roots) {
    constexpr std::size_t spare_nodes = 20'000;
    constexpr std::size_t nodes_per_state = 50;
    try {
      losers_ = refute(model_, question_, roots, std::bind_front(&Credits::best_attack, &credits),
                       spare_nodes + nodes_per_state * model_.state_count(), budget_);
    } catch (const LimitReached&) {
      budget_.check();
      constexpr std::uint64_t cost_of_a_large_graph = 30'000'000;
      effort_ -= std::min(effort_, cost_of_a_large_graph);
    }
    return losers_.has_value();
  }

  /// If B wins against every energy, he does so with one edge in each state (Chatterjee, Doyen, Henzinger and Raskin).
  /// So he is held to one edge wherever that still beats the roots.
  std::unique_ptr<Credits> narrowed(const std::vector<OmegaConfiguration>& roots) {
    std::vector<EdgeId> choices(model_.state_count(), no_edge);
    auto best = std::make_unique<Credits>(*credits_);
    const Adjacency<EdgeId> outgoing = edges_by_state(model_);
    for (StateId state = 0; state < model_.state_count(); ++state) {
      if (!model_.adversary()[state] || outgoing[state].size() < 2) continue;
      for (const EdgeId edge : outgoing[state]) {
        choices[state] = edge;
        auto held = std::make_unique<Credits>(model_, question_, bound_, choices, effort_, budget_);
        if (std::ranges::none_of(roots, std::bind_front(&Credits::suffices, held.get()))) {
          best = std::move(held);
          break;
        }
        choices[state] = no_edge;
      }
    }
    return best;
  }

  /// In the model's unit. At the start, with the given values in place of its own.
  Frontier frontier(StateId state, bool at_start) const {
    Frontier points;
    for (Energy point : credits_->of(state)) {
      if (!OmegaConfiguration::of(state, point).is_below(most_at(state, at_start))) continue;
      for (Rational& x : point) x *= unit_;
      points.push_back(at_start ? given_.energy.value_or(given_.with_fixed(point)) : point);
    }
    return minimal_points(std::move(points), budget_);
  }

  std::string what_is_known(const Frontier& known) const {
    constexpr std::size_t most_shown = 6;
    if (known.empty()) {
      return "A does not survive with at most " + to_string(bound_ * unit_) +
             " of each variable at any time, but B was not shown to beat more: " + obstacle_;
    }
    std::vector<std::string> points;
    for (const Energy& point : std::span(known).first(std::min(known.size(), most_shown))) {
      std::vector<std::string> parts;
      for (const Rational& x : point) parts.push_back(to_string(x));
      points.push_back("(" + join(parts, ", ") + ")");
    }
    return "the minimal energies are unknown; among those that suffice are " + join(points, ", ") +
           ", and no less does with at most " + to_string(bound_ * unit_) + " of each variable at any time";
  }

  checker::Configurations play() const {
    checker::Configurations all = credits_->strategy();
    for (checker::Configuration& at : all) {
      for (Rational& x : at.energy) x *= unit_;
    }
    return all;
  }

  Strategies strategies(Energy energy) const {
    Strategies result{std::move(energy), {}, {}};
    const checker::Configurations all = play();
    for (const checker::Configuration& at : all) {
      if (model_.adversary()[at.state]) continue;
      const auto [edge, next] = at.moves.front();
      Rule& rule = result.of_a.emplace_back(Rule{at.state, {edge}});
      for (std::size_t i = 0; i < at.energy.size(); ++i) {
        rule.when.push_back(Threshold::at_least(at.energy[i]));
        if (model_.has_inf_piece(model_.update(edge, i)))
          rule.step.to = std::max(rule.step.to.value_or(0), all[next].energy[i]);
      }
    }
    return result;
  }

  const Question& given_;
  Question question_;
  const Budget& budget_;
  Rational unit_ = 1;
  Automaton model_;
  std::uint64_t effort_ = 200'000'000;  ///< A few seconds.
  Rational bound_;
  std::unique_ptr<Credits> credits_;
  std::optional<checker::Ideals> losers_;
  bool is_exact_ = false;
  std::string obstacle_ = "the bound has outgrown 64 bits";
};

}  // namespace

Answer solve_survival(const Automaton& model, const Question& question, const Budget& budget) {
  return SurvivalSearch(model, question, budget).answer();
}

checker::Evidence survival_evidence(const Automaton& model, const Question& question, const Budget& budget) {
  return SurvivalSearch(model, question, budget).evidence();
}

}  // namespace ergon
