#include "multidim/automata/buchi.hpp"

#include "algebra/solvers/solve.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/losers.hpp"
#include "multidim/automata/refutation.hpp"
#include "multidim/automata/winners.hpp"

namespace ergon {
namespace {

/// Every search adds to the winners or the losers, and later searches stop where they meet either.
class BuchiSolver {
 public:
  BuchiSolver(const Automaton& model, const Question& question, const CoverOptions& options, const Budget& budget)
      : model_(model),
        question_(question),
        budget_(budget),
        moves_(model, question),
        winners_(model, question, budget),
        losers_(model.state_count()),
        pulls_back_(!options.forward || model.state_count() >= many_states) {
    refute_roughly();
  }

  Answer solve() {
    Answer answer;
    answer.statistics.engine = "karp-miller";
    const OmegaConfiguration start = richest(question_.from, question_);
    answer.verdict = verdict_of(wins(start, true));
    try {
      if (!question_.energy) answer.least = frontier(question_.from);
      std::vector<Frontier> frontiers;
      for (StateId state = 0; question_.all_states && state < model_.state_count(); ++state)
        frontiers.push_back(frontier(state));
      if (question_.all_states) answer.states = std::move(frontiers);
    } catch (const Undecided& limit) {
      budget_.check();
      answer.reason = std::string("the minimal energies are unknown: ") + limit.what();
    }
    if (answer.verdict == Verdict::no || !question_.witness) return answer;
    const auto* minimal = answer.least.find<Frontier>();
    const Energy& some = minimal != nullptr ? minimal->front() : winners_.need(winners_.find(start).value());
    answer.witness = run(question_.from, question_.energy.value_or(question_.with_fixed(some)));
    return answer;
  }

  checker::Evidence prove() {
    checker::Evidence evidence;
    if (question_.energy && wins(richest(question_.from, question_), true))
      evidence.emplace_back(checker::Run{question_.from, run(question_.from, *question_.energy)});
    for (StateId state = 0; state < model_.state_count(); ++state) {
      if (!question_.all_states && (question_.energy || state != question_.from)) continue;
      for (const Energy& point : frontier(state)) evidence.emplace_back(checker::Run{state, run(state, point)});
    }
    if (!claimed_.empty()) evidence.emplace_back(losers_.evidence_for(claimed_));
    return evidence;
  }

 private:
  /// With fewer, the forward search is quick enough, and its runs are shorter.
  static constexpr StateId many_states = 16;

  OmegaConfiguration richest(StateId state, const Question& limits) const {
    return OmegaConfiguration::richest(state, model_.dimension(), limits, true);
  }

  Witness run(StateId state, const Energy& energy) const {
    return winners_.run(winners_.find(OmegaConfiguration::of(state, energy)).value(), energy);
  }

  /// Finds what loses even without capacities: in one variable alone, or at the start with any energy.
  void refute_roughly() {
    Question loose = question_;
    loose.energy.reset();
    loose.fixed.clear();
    loose.capacities.clear();
    loose.steps.reset();
    loose.all_states = true;
    loose.witness = false;
    frontier_limits_ = loose;
    frontier_limits_.fixed = question_.fixed;
    frontier_limits_.capacities = question_.capacities;
    const OmegaMoves moves(model_, loose);
    const auto try_to_refute = [&](const std::vector<OmegaConfiguration>& roots) {
      OmegaGraph graph(moves, roots, find_loser_, budget_);
      graph.grow(SIZE_MAX);
      if (LastingCycle found = find_lasting_cycle(graph, budget_); !found.lasso) losers_.add(graph, std::move(found));
    };
    for (std::size_t variable = 0; variable < model_.dimension(); ++variable) {
      const auto needs =
          solve_by_graph(projection(model_, variable), loose, budget_).states.get<std::vector<Threshold>>();
      std::vector<OmegaConfiguration> roots;
      for (StateId state = 0; state < model_.state_count(); ++state) {
        if (needs[state].contains(0)) continue;
        roots.push_back(richest(state, loose));
        if (!needs[state].is_never()) roots.back().levels[variable] = Level(least_integer(needs[state]) - 1);
      }
      try_to_refute(roots);
    }
    if (question_.energy || !question_.fixed.empty() || !question_.capacities.empty())
      try_to_refute({richest(question_.from, loose)});
  }

  /// By Dickson's lemma an accepting run has a cycle that returns with no less energy, and repeating that cycle ends
  /// in a closed walk of the graph. A walk in a part of the graph counts too, so parts are tried as it grows.
  bool wins(const OmegaConfiguration& start, bool claims_a_loss = false) {
    const auto lose = [&](std::uint32_t ideal) {
      if (claims_a_loss) claimed_.push_back(ideal);
      return false;
    };
    budget_.check();
    if (winners_.find(start)) return true;
    if (const auto ideal = losers_.find(start)) return lose(*ideal);
    OmegaGraph graph(moves_, {start}, find_loser_, budget_);
    for (std::size_t size = 16;; size *= 2) {
      constexpr std::size_t backward_steps_for_a_node = 8;
      if (pulls_back_) winners_.pull_back(backward_steps_for_a_node * size);
      if (winners_.find(start)) return true;
      std::optional<Node> won = graph.grow(size, [&](const OmegaConfiguration& at) { return winners_.find(at); });
      if (!won) {
        LastingCycle found = find_lasting_cycle(graph, budget_);
        if (!found.lasso) {
          require_room(graph, size);
          if (graph.is_finished()) return lose(losers_.add(graph, std::move(found)));
          continue;
        }
        won = found.lasso->knot;
        winners_.add_lasso(graph, *std::move(found.lasso));
      }
      winners_.add_path(graph, *won);
      return true;
    }
  }

  void require_room(const OmegaGraph& graph, std::size_t size) const {
    constexpr std::size_t most_nodes = 1 << 20;
    if (!graph.is_finished() && size >= std::max(most_nodes, std::size_t{4} * model_.state_count()))
      throw LimitReached("no lasso was found among the first " + std::to_string(size) + " configurations");
    if (graph.is_finished() && graph.is_cut())
      throw LimitReached("no lasso was found within the bound on steps (" + budget_.name_of(Knob::steps) + ")");
  }

  bool is_fixed(std::size_t variable) const { return !question_.fixed.empty() && question_.fixed[variable]; }

  /// Valk and Jantzen's method: ask about each maximal ideal outside what is known to win, and lower what is found.
  /// What each variable needs when the others have plenty is a floor, and often the floors together are enough.
  Frontier frontier(StateId state) {
    const OmegaConfiguration all = richest(state, frontier_limits_);
    if (!wins(all, true)) return {};
    Energy floors(model_.dimension());
    OmegaConfiguration lowest = all;
    for (std::size_t i = 0; i < floors.size(); ++i) {
      if (is_fixed(i)) continue;
      floors[i] = least_value(all, i, 0);
      lowest.levels[i] = Level(floors[i]);
    }
    Frontier minimal;
    std::vector<OmegaConfiguration> outside{all};
    if (wins(lowest)) outside = ideals_without(outside, minimal.emplace_back(floors));
    while (!outside.empty()) {
      OmegaConfiguration candidate = outside.back();
      if (!wins(candidate, true)) {
        outside.pop_back();
        continue;
      }
      Energy& corner = minimal.emplace_back(model_.dimension());
      for (std::size_t i = 0; i < corner.size(); ++i) {
        if (is_fixed(i)) continue;
        corner[i] = least_value(candidate, i, floors[i]);
        candidate.levels[i] = Level(corner[i]);
      }
      outside = ideals_without(std::move(outside), corner);
    }
    for (Energy& corner : minimal) corner = question_.with_fixed(std::move(corner));
    std::ranges::sort(minimal);
    return minimal;
  }

  /// How small one variable of a winner can be. The least known value often is it; otherwise the search goes upwards
  /// from `lowest`.
  Rational least_value(OmegaConfiguration winning, std::size_t variable, const Rational& lowest) {
    Rational too_low = lowest - 1;
    Rational enough = winners_.least(winning, variable);
    for (Rational stride = 0; enough - too_low > 1; stride = 2 * stride + 1) {
      const Rational probe = stride == 0 ? enough - 1 : std::min(too_low + stride, floor((too_low + enough) / 2));
      winning.levels[variable] = Level(probe);
      if (wins(winning)) {
        enough = winners_.least(winning, variable);
      } else {
        too_low = probe;
      }
    }
    return enough;
  }

  const Automaton& model_;
  const Question& question_;
  const Budget& budget_;
  Question frontier_limits_;  ///< The fixed values and capacities, without a given energy.
  OmegaMoves moves_;
  Winners winners_;
  Losers losers_;
  OmegaGraph::Lookup find_loser_ = [this](const OmegaConfiguration& at) { return losers_.find(at); };
  bool pulls_back_;
  std::vector<std::uint32_t> claimed_;  ///< The losers that the answer rests on.
};

}  // namespace

Answer solve_integer_buchi(const Automaton& model, const Question& question, const CoverOptions& options,
                           const Budget& budget) {
  return BuchiSolver(model, question, options, budget).solve();
}

checker::Evidence prove_integer_buchi(const Automaton& model, const Question& question, const Budget& budget) {
  return BuchiSolver(model, question, {}, budget).prove();
}

}  // namespace ergon
