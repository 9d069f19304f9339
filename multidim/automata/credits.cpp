#include "multidim/automata/credits.hpp"

#include <deque>
#include <numeric>

#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

bool is_met_by(const Energy& point, const OmegaConfiguration& at) {
  return std::ranges::equal(point, at.levels, [](const Rational& need, const Level& level) {
    return level.meets(Threshold::at_least(need));
  });
}

}  // namespace

/// Every state starts with 0, and is raised to what its moves need until nothing changes.
Credits::Credits(const Automaton& model, const Question& question, const Rational& bound, std::vector<EdgeId> choices,
                 std::uint64_t& effort, const Budget& budget)
    : model_(model),
      choices_(std::move(choices)),
      effort_(effort),
      budget_(budget),
      most_(question.capped(Energy(model.dimension(), bound))),
      outgoing_(edges_by_state(model)),
      minimal_(model.state_count(), Frontier{Energy(model.dimension())}),
      removed_(model.state_count()) {
  const Adjacency<EdgeId> incoming = edges_by_state(model, true);
  std::deque<StateId> waiting(model.state_count());
  std::iota(waiting.begin(), waiting.end(), 0);
  StateSet is_waiting(model.state_count(), true);
  for (std::uint64_t update = 1; !waiting.empty(); ++update, waiting.pop_front()) {
    budget.count("updates of minimal energies");
    const StateId state = waiting.front();
    is_waiting[state] = false;
    Frontier raised = needs(state);
    if (raised == minimal_[state]) continue;
    for (Energy& point : minimal_[state]) {
      if (!std::ranges::binary_search(raised, point)) removed_[state].emplace_back(std::move(point), update);
    }
    minimal_[state] = std::move(raised);
    for (const EdgeId edge : incoming[state]) {
      const StateId source = model.edge(edge).source;
      if (!is_waiting[source]) waiting.push_back(source);
      is_waiting[source] = true;
    }
  }
}

std::span<const EdgeId> Credits::moves(StateId state) const {
  return choices_[state] != no_edge ? std::span(&choices_[state], 1) : outgoing_[state];
}

Frontier Credits::before(EdgeId edge) const {
  Frontier result;
  for (Energy point : minimal_[model_.edge(edge).target]) {
    for (std::size_t i = 0; i < point.size(); ++i)
      point[i] = least_integer(model_.preimage(model_.update(edge, i), Threshold::at_least(point[i])));
    if (is_at_most(point, most_)) result.push_back(std::move(point));
  }
  return result;
}

void Credits::insert(Frontier& frontier, Energy point) {
  // Making a point costs about as much as this many comparisons.
  constexpr std::uint64_t making = 16;
  budget_.check();
  if (effort_ < frontier.size() + making) throw LimitReached("the minimal energies under a larger bound are too many");
  effort_ -= frontier.size() + making;
  if (std::ranges::any_of(frontier, [&](const Energy& old) { return is_at_most(old, point); })) return;
  std::erase_if(frontier, [&](const Energy& old) { return is_at_most(point, old); });
  frontier.push_back(std::move(point));
}

/// A needs what one of her edges does, and against B what all of his do.
Frontier Credits::needs(StateId state) {
  const bool is_adversary = model_.adversary()[state];
  Frontier result;
  if (is_adversary && !moves(state).empty()) result.emplace_back(model_.dimension());
  for (const EdgeId edge : moves(state)) {
    const Frontier others = is_adversary ? std::exchange(result, {}) : Frontier{Energy(model_.dimension())};
    for (const Energy& point : before(edge)) {
      for (Energy both : others) {
        for (std::size_t i = 0; i < both.size(); ++i) both[i] = std::max(both[i], point[i]);
        insert(result, std::move(both));
      }
    }
  }
  std::ranges::sort(result);
  return result;
}

bool Credits::suffices(const OmegaConfiguration& configuration) const {
  return std::ranges::any_of(minimal_[configuration.state],
                             [&](const Energy& point) { return is_met_by(point, configuration); });
}

OmegaConfiguration Credits::after(const OmegaConfiguration& at, EdgeId edge) const {
  OmegaConfiguration next{model_.edge(edge).target, at.levels};
  for (std::size_t i = 0; i < next.levels.size(); ++i)
    next.levels[i] = model_.apply(model_.update(edge, i), next.levels[i]);
  return next;
}

EdgeId Credits::best_attack(const OmegaConfiguration& at) const {
  OmegaConfiguration bounded = at;
  for (std::size_t i = 0; i < most_.size(); ++i) bounded.levels[i] = std::min(at.levels[i], Level(most_[i]));
  const auto lasts_until = [&](EdgeId edge) {
    const OmegaConfiguration next = after(bounded, edge);
    std::uint64_t update = 0;
    for (const auto& [point, removal] : removed_[next.state]) update = is_met_by(point, next) ? removal : update;
    const OmegaConfiguration real = after(at, edge);
    return std::tuple(std::ranges::all_of(real.levels, &Level::is_defined), suffices(real), update);
  };
  const std::span<const EdgeId> edges = moves(at.state);
  return edges.empty() ? no_edge : std::ranges::min(edges, {}, lasts_until);
}

checker::Configurations Credits::strategy() const {
  checker::Configurations all;
  std::vector<std::size_t> firsts;
  for (StateId state = 0; state < model_.state_count(); ++state) {
    firsts.push_back(all.size());
    for (const Energy& point : minimal_[state]) all.push_back({state, point, {}});
  }
  for (checker::Configuration& at : all) {
    budget_.check();
    for (const EdgeId edge : outgoing_[at.state]) {
      const OmegaConfiguration next = after(OmegaConfiguration::of(at.state, at.energy), edge);
      const Frontier& goals = minimal_[next.state];
      const auto goal = std::ranges::find_if(goals, [&](const Energy& point) { return is_met_by(point, next); });
      if (goal == goals.end()) continue;
      at.moves.push_back(
          {edge, static_cast<std::uint32_t>(firsts[next.state] + static_cast<std::size_t>(goal - goals.begin()))});
      if (!model_.adversary()[at.state]) break;
    }
  }
  return all;
}

}  // namespace ergon
