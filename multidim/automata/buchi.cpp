#include "multidim/automata/buchi.hpp"

#include "algebra/solvers/solve.hpp"
#include "models/automaton/replay.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/lasting_cycle.hpp"
#include "multidim/automata/reach.hpp"

namespace ergon {
namespace {

class BuchiSolver {
 public:
  BuchiSolver(const Automaton& model, const Question& question, const CoverOptions& options, const Budget& budget)
      : model_(model),
        question_(question),
        options_(options),
        budget_(budget),
        solver_(budget),
        useful_(connected_states(model, question.accepting, true)) {
    Question alone = question;
    alone.energy.reset();
    alone.all_states = true;
    alone.witness = false;
    for (std::size_t variable = 0; variable < model.dimension(); ++variable) {
      needs_.push_back(solve_by_graph(projection(model, variable), alone, budget).states.get<std::vector<Threshold>>());
      for (StateId state = 0; state < model.state_count(); ++state)
        useful_[state] = useful_[state] && !needs_.back()[state].is_never();
    }
  }

  Answer solve() {
    Answer answer;
    answer.statistics.engine = "karp-miller";
    const OmegaConfiguration rich = with_any_energy(question_.from);
    const std::optional<Lasso> some = find_lasso(rich);
    const OmegaConfiguration start =
        question_.energy ? OmegaConfiguration::of(question_.from, *question_.energy) : rich;
    const std::optional<Lasso> lasso = some && question_.energy ? find_lasso(start) : some;
    answer.verdict = verdict_of(lasso.has_value());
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
    if (!lasso || !question_.witness) return answer;
    const auto* minimal = answer.least.find<Frontier>();
    const OmegaConfiguration least =
        minimal != nullptr ? OmegaConfiguration::of(question_.from, minimal->front()) : start;
    answer.witness = witness(least, minimal != nullptr ? find_lasso(least).value() : *lasso);
    return answer;
  }

 private:
  struct Lasso {
    OmegaConfiguration knot;
    std::vector<Step> cycle;
  };

  OmegaConfiguration with_any_energy(StateId state) const {
    return {state, std::vector(model_.dimension(), Level::unbounded())};
  }

  /// By Dickson's lemma an accepting run has a cycle that returns with no less energy, and repeating that cycle ends
  /// in a closed walk of the graph. A walk in a part of the graph counts too, so parts are tried as it grows.
  std::optional<Lasso> find_lasso(const OmegaConfiguration& start) {
    constexpr std::size_t most_nodes = 1 << 20;
    for (std::size_t variable = 0; variable < model_.dimension(); ++variable) {
      if (!start.levels[variable].meets(needs_[variable][start.state])) return std::nullopt;
    }
    OmegaGraph graph(model_, useful_, start, question_.steps, budget_);
    for (std::size_t size = 64;; size *= 4) {
      const bool unfinished = graph.grow(size);
      LastingCycle found = find_lasting_cycle(model_, graph, question_.accepting, solver_, budget_);
      if (found.verdict == Verdict::yes) return Lasso{graph[found.start], std::move(found.steps)};
      if (unfinished && size < std::max<std::size_t>(most_nodes, model_.state_count() + 1)) continue;
      if (unfinished)
        throw LimitReached("no lasso was found among the first " + std::to_string(size) + " configurations");
      if (graph.is_cut())
        throw LimitReached("no lasso was found within the bound on steps (" + budget_.name_of(Knob::steps) + ")");
      if (found.verdict == Verdict::unknown)
        throw LimitReached("no lasso was found, and a component is too large to rule one out");
      return std::nullopt;
    }
  }

  /// An energy at the knot from which the cycle returns with no less.
  Energy lasting_energy(const Lasso& lasso) const {
    Energy energy;
    for (std::size_t i = 0; i < model_.dimension(); ++i) {
      Rational x = lasso.knot.levels[i].value();
      while (lasso.knot.levels[i].is_unbounded() && energy_after(model_, lasso.cycle, i, x, budget_) < Level(x))
        x = 2 * x + 1;
      energy.push_back(std::move(x));
    }
    return energy;
  }

  Witness witness(const OmegaConfiguration& start, Lasso lasso) const {
    const Energy goal = lasting_energy(lasso);
    StateSet knot(model_.state_count());
    knot[lasso.knot.state] = true;
    Witness run = find_covering_run(model_, start, knot, goal, options_, budget_).value();
    for (std::size_t i = 0; i < model_.dimension(); ++i)
      run.energy[i] = std::max(run.energy[i], start.levels[i].value());
    const Energy arrival = choose_amounts(model_, run.prefix, run.energy, goal, budget_);
    run.cycle = std::move(lasso.cycle);
    choose_amounts(model_, run.cycle, arrival, arrival, budget_);
    return run;
  }

  /// Valk and Jantzen's method: ask about each maximal ideal outside what is known to win, and lower what is found.
  Frontier frontier(StateId state) {
    Frontier minimal;
    for (std::vector<OmegaConfiguration> outside{with_any_energy(state)}; !outside.empty();) {
      OmegaConfiguration candidate = outside.back();
      if (!find_lasso(candidate)) {
        outside.pop_back();
        continue;
      }
      Energy& energy = minimal.emplace_back();
      for (std::size_t i = 0; i < model_.dimension(); ++i) energy.push_back(lower(candidate, i));
      outside = without(outside, OmegaConfiguration::of(state, energy));
    }
    std::ranges::sort(minimal);
    return minimal;
  }

  /// Makes one variable of a winning configuration as small as it can be, searching upwards from its own need.
  Rational lower(OmegaConfiguration& winning, std::size_t variable) {
    const Level known = winning.levels[variable];
    const auto wins = [&](const Rational& x) {
      winning.levels[variable] = Level(x);
      return Level(x) >= known || find_lasso(winning);
    };
    Rational enough = least_integer(needs_[variable][winning.state]);
    Rational too_low = enough - 1;
    for (Rational stride = 1; !wins(enough); stride *= 2) too_low = std::exchange(enough, enough + stride);
    while (enough - too_low > 1) {
      const Rational middle = floor((too_low + enough) / 2);
      (wins(middle) ? enough : too_low) = middle;
    }
    winning.levels[variable] = Level(enough);
    return enough;
  }

  /// The maximal ideals that remain when everything at or above `corner` is taken away.
  static std::vector<OmegaConfiguration> without(const std::vector<OmegaConfiguration>& ideals,
                                                 const OmegaConfiguration& corner) {
    std::vector<OmegaConfiguration> rest;
    const auto keep = [&](const OmegaConfiguration& ideal) {
      if (std::ranges::any_of(rest, [&](const OmegaConfiguration& other) { return ideal.is_below(other); })) return;
      std::erase_if(rest, [&](const OmegaConfiguration& other) { return other.is_below(ideal); });
      rest.push_back(ideal);
    };
    for (const OmegaConfiguration& ideal : ideals) {
      if (!corner.is_below(ideal)) keep(ideal);
      for (std::size_t i = 0; corner.is_below(ideal) && i < corner.levels.size(); ++i) {
        OmegaConfiguration slice = ideal;
        slice.levels[i] = Level(corner.levels[i].value() - 1);
        if (slice.levels[i].value() >= 0) keep(slice);
      }
    }
    return rest;
  }

  const Automaton& model_;
  const Question& question_;
  const CoverOptions& options_;
  const Budget& budget_;
  LinearSolver solver_;
  StateSet useful_;
  std::vector<std::vector<Threshold>> needs_;  ///< For each variable on its own, the least energy of each state.
};

}  // namespace

Answer solve_integer_buchi(const Automaton& model, const Question& question, const CoverOptions& options,
                           const Budget& budget) {
  return BuchiSolver(model, question, options, budget).solve();
}

}  // namespace ergon
