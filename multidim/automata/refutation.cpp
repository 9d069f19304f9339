#include "multidim/automata/refutation.hpp"

#include "multidim/automata/losers.hpp"

namespace ergon {

std::optional<checker::Ideals> refute(const Automaton& model, const Question& question,
                                      const std::vector<OmegaConfiguration>& roots, const Chooser& choose,
                                      std::size_t most_nodes, const Budget& budget) {
  Question unbounded = question;
  unbounded.steps.reset();
  const OmegaMoves moves(model, unbounded, choose);
  OmegaGraph graph(moves, roots, {}, budget);
  for (std::size_t size = 64 + 2 * roots.size();; size *= 2) {
    graph.grow(size > most_nodes ? most_nodes + 1 : size);
    LastingCycle found = find_lasting_cycle(graph, budget);
    if (found.lasso) return std::nullopt;
    if (graph.size() > most_nodes)
      throw LimitReached("no lasso was found among the first " + std::to_string(most_nodes) + " configurations");
    if (!graph.is_finished()) continue;
    Losers losers(model.state_count());
    losers.add(graph, std::move(found));
    return std::move(losers).all();
  }
}

std::vector<OmegaConfiguration> ideals_without(std::vector<OmegaConfiguration> ideals, const Energy& corner) {
  std::vector<OmegaConfiguration> rest;
  std::vector<OmegaConfiguration> slices;
  for (OmegaConfiguration& ideal : ideals) {
    if (!OmegaConfiguration::of(ideal.state, corner).is_below(ideal)) {
      rest.push_back(std::move(ideal));
      continue;
    }
    for (std::size_t i = 0; i < corner.size(); ++i) {
      if (corner[i] > 0) slices.emplace_back(ideal).levels[i] = Level(corner[i] - 1);
    }
  }
  for (const OmegaConfiguration& slice : slices) {
    if (std::ranges::any_of(rest, [&](const OmegaConfiguration& other) { return slice.is_below(other); })) continue;
    std::erase_if(rest, [&](const OmegaConfiguration& other) { return other.is_below(slice); });
    rest.push_back(slice);
  }
  return rest;
}

std::vector<OmegaConfiguration> ideals_outside(const Frontier& minimal, OmegaConfiguration within) {
  std::vector<OmegaConfiguration> ideals{std::move(within)};
  for (const Energy& corner : minimal) ideals = ideals_without(std::move(ideals), corner);
  return ideals;
}

checker::Ideals scaled(checker::Ideals ideals, const Rational& unit) {
  for (checker::Ideals::Node& node : ideals.nodes) {
    for (Level& level : node.levels) {
      if (level.is_finite()) level = Level(level.value() * unit);
    }
    for (checker::Ideals::Rank& rank : node.ranks) rank.potential *= unit;
  }
  return ideals;
}

}  // namespace ergon
