#include "multidim/automata/reach.hpp"

#include "models/automaton/replay.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/as_net.hpp"
#include "multidim/cover/cover.hpp"

namespace ergon {
namespace {

StateSet reachable_from(const Automaton& model, StateId start) {
  StateSet roots(model.state_count());
  roots[start] = true;
  return connected_states(model, std::move(roots), false);
}

void add_targets(BasisSearch<EnergySystem>& search, const Automaton& model, const StateSet& targets,
                 const Energy& energy) {
  for (StateId state = 0; state < model.state_count(); ++state) {
    if (targets[state]) search.add_target(EnergySystem::element(model, state, energy));
  }
}

/// The minimal ones among the points that the fixed values meet, with those values.
Frontier with_fixed_values(const Frontier& frontier, const Question& question, const Budget& budget) {
  if (question.fixed.empty()) return frontier;
  Frontier met;
  for (const Energy& point : frontier) {
    Energy raised = question.with_fixed(point);
    if (is_at_most(point, raised)) met.push_back(std::move(raised));
  }
  return minimal_points(std::move(met), budget);
}

/// The whole basis, which gives the frontier of every state.
Answer solve_by_basis(const Automaton& model, const Question& question, const Budget& budget) {
  EnergySystem system(model,
                      question.all_states ? StateSet(model.state_count(), true) : reachable_from(model, question.from),
                      std::nullopt, budget, question.capacities);
  BasisSearch<EnergySystem> search(system, budget);
  add_targets(search, model, question.accepting, Energy(model.dimension()));
  search.finish();

  Answer answer;
  answer.statistics = {"backward", {{"configurations", search.size()}}};
  std::vector<Frontier> frontiers(model.state_count());
  std::optional<std::pair<Energy, BasisSearch<EnergySystem>::Id>> first;
  for (const auto id : search.basis()) {
    const StateId state = EnergySystem::state_of(search.element(id));
    const Energy& energy = frontiers[state].emplace_back(EnergySystem::energy_of(model, search.element(id)));
    const Energy start = question.energy.value_or(question.with_fixed(energy));
    const bool suffices = is_at_most(energy, start);
    const Energy& rank = question.energy ? energy : start;
    if (state == question.from && suffices && (!first || rank < first->first)) first.emplace(rank, id);
  }
  for (Frontier& frontier : frontiers) std::ranges::sort(frontier);
  answer.verdict = verdict_of(first.has_value());
  if (first) answer.witness = Witness{first->first, search.steps(first->second), {}};
  if (!question.energy) answer.least = with_fixed_values(frontiers[question.from], question, budget);
  if (question.all_states) answer.states = std::move(frontiers);
  return answer;
}

/// Bisects the one free variable. Each question starts with the fixed values, so invariants and the forward search use
/// them.
Answer solve_for_one_variable(const Automaton& model, const Question& question, const CoverOptions& options,
                              const Budget& budget) {
  const auto free = static_cast<std::size_t>(std::find(question.fixed.begin(), question.fixed.end(), std::nullopt) -
                                             question.fixed.begin());
  OmegaConfiguration start = OmegaConfiguration::of(question.from, question.with_fixed(Energy(model.dimension())));
  const auto run_with = [&](Level amount) {
    start.levels[free] = std::move(amount);
    return find_covering_run(model, start, question.accepting, Energy(model.dimension()), options, budget);
  };
  std::optional<Witness> run = run_with(Level::unbounded());
  Answer answer = Answer::only(verdict_of(run.has_value()));
  answer.statistics.engine = "coverability";
  answer.least = Frontier{};
  if (!run) return answer;
  for (Rational too_low = -1; run->energy[free] - too_low > 1;) {
    const Rational middle = floor((too_low + run->energy[free]) / 2);
    if (std::optional<Witness> better = run_with(Level(middle))) {
      run = std::move(better);
    } else {
      too_low = middle;
    }
  }
  run->energy = question.with_fixed(run->energy);
  answer.least = Frontier{run->energy};
  answer.witness = *std::move(run);
  return answer;
}

/// The transitions of an automaton's net are its edges.
std::vector<Step> as_edges(const std::vector<NetStep>& transitions) {
  std::vector<Step> steps;
  for (const NetStep& step : transitions)
    steps.push_back(step.is_repeat() ? Step::repeat(step.count(), as_edges(step.body()))
                                     : Step::take(step.action().transition));
  return steps;
}

bool has_inf_piece(const Automaton& model, EdgeId edge) {
  return std::ranges::any_of(model.updates(edge), [&](Update update) { return model.has_inf_piece(update); });
}

}  // namespace

std::optional<Witness> find_covering_run(const Automaton& model, const OmegaConfiguration& start,
                                         const StateSet& targets, const Energy& energy, const CoverOptions& options,
                                         const Budget& budget) {
  if (const std::optional<Net> net = as_net(model, start, targets, energy)) {
    CoverAnswer result = solve_cover(*net, options, budget);
    if (result.answer.verdict == Verdict::unknown) throw Unsupported(result.answer.reason);
    const auto* run = result.answer.witness.find<FiringSequence>();
    if (run == nullptr) return std::nullopt;
    return Witness{{run->marking.begin() + model.state_count(), run->marking.end()}, as_edges(run->steps), {}};
  }
  EnergySystem system(model, reachable_from(model, start.state), start, budget);
  BasisSearch<EnergySystem> search(system, budget);
  add_targets(search, model, targets, energy);
  search.finish();
  const auto initial = search.initial();
  if (!initial) return std::nullopt;
  return Witness{EnergySystem::energy_of(model, search.element(*initial)), search.steps(*initial), {}};
}

Energy choose_amounts(const Automaton& model, std::vector<Step>& steps, Energy start, const Energy& goal,
                      const Budget& budget, const PartialEnergy& capacities) {
  constexpr std::size_t longest_amount = 1 << 22;
  const auto after = [&](std::span<const Step> part, std::size_t i) {
    return energy_after(model, part, i, start[i], budget, capacities.empty() ? std::nullopt : capacities[i]);
  };
  bool has_choice = false;
  const auto is_enough = [&](const Rational& amount) {
    for_each_action(steps, [&](Take& step) {
      if (has_inf_piece(model, step.edge)) step.to = amount;
      has_choice = has_choice || step.to;
    });
    for (std::size_t i = 0; i < start.size(); ++i) {
      if (after(steps, i) < Level(goal[i])) return false;
    }
    return true;
  };
  Rational too_low = -1;
  Rational enough = 0;
  while (!is_enough(enough)) {
    if (!has_choice || enough.bits() > longest_amount) throw std::logic_error("a run does not reach its goal");
    too_low = std::exchange(enough, enough * enough + 1);
  }
  while (enough - too_low > 1 && enough.bits() < 1024) {
    const Rational middle = floor((too_low + enough) / 2);
    (is_enough(middle) ? enough : too_low) = middle;
  }
  is_enough(enough);

  for (Step& step : steps) {
    bool chooses = false;
    for (std::size_t i = 0; i < start.size(); ++i) {
      chooses = chooses || (!step.is_repeat() && step.action().to &&
                            model.apply(model.update(step.action().edge, i), start[i]).is_unbounded());
      start[i] = after({&step, 1}, i).value();
    }
    if (!chooses && !step.is_repeat()) step.action().to.reset();
  }
  return start;
}

Answer solve_integer_reach(const Automaton& model, const Question& question, const CoverOptions& options,
                           const Budget& budget) {
  const Energy nothing(model.dimension());
  Answer answer;
  if (question.energy && !question.all_states && question.capacities.empty()) {
    std::optional<Witness> run = find_covering_run(model, OmegaConfiguration::of(question.from, *question.energy),
                                                   question.accepting, nothing, options, budget);
    answer.verdict = verdict_of(run.has_value());
    if (run) answer.witness = *std::move(run);
    answer.statistics.engine = "coverability";
  } else if (std::count(question.fixed.begin(), question.fixed.end(), std::nullopt) == 1 &&
             question.capacities.empty() && options.forward) {
    // With more free variables the frontier may be long, and the basis has all of it at once.
    answer = solve_for_one_variable(model, question, options, budget);
  } else {
    answer = solve_by_basis(model, question, budget);
  }
  if (auto* run = answer.witness.find<Witness>()) {
    if (question.energy) run->energy = *question.energy;
    choose_amounts(model, run->prefix, question.capped(run->energy), nothing, budget, question.capacities);
  }
  return answer;
}

}  // namespace ergon
