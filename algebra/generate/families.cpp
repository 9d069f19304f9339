#include "algebra/generate/families.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "core/random.hpp"

namespace ergon {
namespace {

/// States s0, s1, ..., with the first initial and the last accepting.
Automaton numbered_states(const FamilyOptions& options) {
  Automaton model;
  for (StateId state = 0; state < options.states; ++state) model.add_state("s" + std::to_string(state));
  model.set_accepting(options.states - 1);
  model.reserve_edges(options.edges);
  return model;
}

/// A ring through all states in random order, so that the graph is strongly connected, and random edges besides.
std::vector<Edge> connected_edges(const FamilyOptions& options, Random& random) {
  std::vector<StateId> order(options.states);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<Edge> edges;
  for (StateId i = 0; i < options.states; ++i) edges.push_back({order[i], order[(i + 1) % options.states]});
  while (edges.size() < options.edges) edges.push_back({random.below(options.states), random.below(options.states)});
  random.shuffle(edges);
  return edges;
}

std::vector<std::int64_t> random_potential(const FamilyOptions& options, Random& random) {
  std::vector<std::int64_t> potential(options.states);
  for (std::int64_t& height : potential) height = random.between(0, options.weight);
  return potential;
}

Automaton random_family(const FamilyOptions& options) {
  Random random(options.seed);
  Automaton model = numbered_states(options);
  for (const auto [source, target] : connected_edges(options, random)) {
    model.add_edge(source, target, Update::shift(random.between(-options.weight, options.weight / 4)));
  }
  return model;
}

/// Every edge gives its difference in potential less a toll, and only planted cycles through accepting states are
/// free of tolls all the way.
Automaton with_potential(Automaton model, const FamilyOptions& options, Random& random) {
  constexpr StateId longest_even_cycle = 20;
  constexpr int even_cycles = 4;
  const std::vector<std::int64_t> potential = random_potential(options, random);
  const auto add = [&](StateId source, StateId target, std::int64_t toll) {
    model.add_edge(source, target, Update::shift(potential[target] - potential[source] - toll));
  };
  FamilyOptions tolled = options;
  const EdgeId length = std::min(longest_even_cycle, (options.edges - options.states) / (2 * even_cycles));
  tolled.edges -= length * even_cycles;
  for (const auto [source, target] : connected_edges(tolled, random))
    add(source, target, random.between(1, options.weight));
  for (int cycle = 0; cycle < even_cycles && length > 0; ++cycle) {
    const StateId start = 1 + random.below(options.states - 1);
    model.set_accepting(start);
    StateId at = start;
    for (EdgeId i = 1; i < length; ++i) {
      const StateId next = random.below(options.states);
      add(std::exchange(at, next), next, 0);
    }
    add(at, start, 0);
  }
  return model;
}

Automaton potential_family(const FamilyOptions& options) {
  Random random(options.seed);
  return with_potential(numbered_states(options), options, random);
}

Automaton accepting_family(const FamilyOptions& options) {
  Random random(options.seed);
  Automaton model = numbered_states(options);
  for (StateId state = 1; state < options.states; ++state) model.set_accepting(state, random.one_in(2));
  return with_potential(std::move(model), options, random);
}

/// The ring itself loses exactly 1, and its short cuts lose more than the stretch that they skip.
Automaton ring_family(const FamilyOptions& options) {
  constexpr StateId longest_short_cut = 4;
  Random random(options.seed);
  Automaton model = numbered_states(options);
  const std::vector<std::int64_t> potential = random_potential(options, random);
  std::vector<EdgeId> order(options.edges);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  for (const EdgeId i : order) {
    const bool on_ring = i < options.states;
    const StateId source = i % options.states;
    const StateId target = (source + (on_ring ? 1 : 2 + random.below(longest_short_cut - 1))) % options.states;
    const std::int64_t toll = on_ring ? static_cast<std::int64_t>(target == 0) : random.between(1, options.weight);
    model.add_edge(source, target, Update::shift(potential[target] - potential[source] - toll));
  }
  return model;
}

/// Each state has a loop that gains only above its fixed point, so thresholds converge to it without arriving.
Automaton chain_family(const FamilyOptions& options) {
  constexpr std::int64_t most_loops = 1000;
  Random random(options.seed);
  Automaton model = numbered_states(options);
  std::vector<Update> loops;
  for (std::int64_t i = 0; i < std::min(most_loops, 2 * options.weight); ++i) {
    const Affine loop{random.between(2, 3), -random.between(1, options.weight)};
    loops.push_back(
        model.add_function(Function(Piecewise<Affine>({{Threshold::at_least(loop.roots().front()), loop}}, {}))));
  }
  const auto cost = [&] { return Update::shift(-random.between(1, options.weight)); };
  for (StateId state = 0; state + 1 < options.states; ++state) model.add_edge(state, state + 1, cost());
  for (StateId state = options.states; state-- > 0 && model.edge_count() < options.edges;) {
    model.add_edge(state, state, random.pick(loops));
  }
  for (StateId state = 1; model.edge_count() < options.edges; state = state % (options.states - 1) + 1) {
    model.add_edge(state, state - 1, cost());
  }
  return model;
}

/// Edges that lose at low energies, then rise steeply for a while or jump.
Automaton piecewise_family(const FamilyOptions& options) {
  constexpr int distinct_functions = 10000;
  Random random(options.seed);
  Automaton model = numbered_states(options);
  std::vector<Update> updates;
  for (int i = 0; i < distinct_functions; ++i) {
    const Rational cost = random.between(1, options.weight);
    const Rational bend = cost + random.between(1, options.weight);
    const Rational level = bend + random.between(1, options.weight);
    const Rational slope(random.between(2, 4), 2);
    const Affine steep{slope, bend - cost - slope * bend};
    const Rational jump = random.between(0, options.weight / 10);
    updates.push_back(model.add_function(
        Function(Piecewise<Affine>({{Threshold::at_least(cost), Affine::shift(-cost)},
                                    {Threshold::at_least(bend), steep},
                                    {Threshold(level, random.one_in(2)), Affine::shift(steep(level) - level + jump)}},
                                   {}))));
  }
  for (const auto [source, target] : connected_edges(options, random))
    model.add_edge(source, target, random.pick(updates));
  return model;
}

/// The way to the goal leads through ten stages, each a losing random graph and then one steep edge.
template <int Degree>
Automaton staged_family(const FamilyOptions& options) {
  Random random(options.seed);
  Automaton model = numbered_states(options);
  const StateId stages = std::min<StateId>(10, options.states - 1);
  const auto first_of = [&](StateId stage) {
    return static_cast<StateId>(std::uint64_t{options.states - 1} * stage / stages);
  };
  const auto cost = [&] { return Update::shift(-random.between(1, options.weight)); };
  for (StateId stage = 0; stage < stages; ++stage) {
    const StateId last = first_of(stage + 1) - 1;
    for (StateId state = first_of(stage); state < last; ++state) model.add_edge(state, state + 1, cost());
    const Polynomial steep({-random.between(1, options.weight), 2, Degree == 2 ? Rational(1, options.weight) : 0});
    model.add_edge(last, last + 1, model.add_function(Function(std::vector{WrittenClause(PolynomialCurve{steep})})));
  }
  while (model.edge_count() + 1 < options.edges) {
    const StateId stage = random.below(stages);
    const StateId size = first_of(stage + 1) - first_of(stage);
    const StateId source = first_of(stage) + random.below(size);
    const StateId target = first_of(stage) + random.below(size);
    model.add_edge(source, target, cost());
  }
  model.add_edge(options.states - 1, options.states - 1, Update());
  return model;
}

/// A ring through all states in order, and random edges besides, listed by their sources.
template <class UpdateOf>
Automaton listed_ring(const FamilyOptions& options, Random& random, UpdateOf update_of) {
  constexpr StateId accepting_every = 10;
  Automaton model = numbered_states(options);
  for (StateId source = 0; source < options.states; ++source) {
    if (source % accepting_every == accepting_every - 1) model.set_accepting(source);
    const EdgeId count = options.edges / options.states + (source < options.edges % options.states ? 1 : 0);
    for (EdgeId i = 0; i < count; ++i) {
      const Edge edge{source, i == 0 ? (source + 1) % options.states : random.below(options.states)};
      model.add_edge(edge.source, edge.target, update_of(model, edge, i == 0));
    }
  }
  return model;
}

/// Only the ring is free of tolls, so the best path to a state goes round it. The potential dwarfs the tolls, which
/// hides the ring among the other edges.
Automaton level_family(const FamilyOptions& options) {
  constexpr std::int64_t potential_per_toll = 1000;
  Random random(options.seed);
  FamilyOptions steep = options;
  steep.weight = std::min(options.weight * potential_per_toll, max_family_weight);
  const std::vector<std::int64_t> potential = random_potential(steep, random);
  return listed_ring(options, random, [&](Automaton& /*model*/, Edge edge, bool on_ring) {
    const std::int64_t toll = on_ring ? 0 : random.between(1, options.weight);
    return Update::shift(potential[edge.target] - potential[edge.source] - toll);
  });
}

/// Every edge keeps 99 hundredths and adds a constant, which is a cost two times in three.
Automaton leaky_family(const FamilyOptions& options) {
  constexpr std::int64_t weight_per_constant = 50;
  constexpr std::int64_t most_sizes = 1000;
  Random random(options.seed);
  const std::int64_t largest = std::max<std::int64_t>(1, options.weight / weight_per_constant);
  const std::int64_t sizes = std::min(largest, most_sizes);
  std::map<std::int64_t, Update> updates;
  return listed_ring(options, random, [&](Automaton& model, Edge /*edge*/, bool /*on_ring*/) {
    const std::int64_t size = random.between(0, sizes) * (largest / sizes);
    const auto [entry, is_new] = updates.try_emplace(random.one_in(3) ? size : -size);
    if (is_new) {
      const Polynomial leak({entry->first, Rational(99, 100)});
      entry->second = model.add_function(Function(std::vector{WrittenClause(PolynomialCurve{leak})}));
    }
    return entry->second;
  });
}

/// Half of the states form a chain to the goal, and each of them also has a dear short cut to it. Every step back along
/// the chain lowers the need of a hub, on which all the other states, its leaves, depend.
Automaton hub_family(const FamilyOptions& options) {
  Random random(options.seed);
  Automaton model = numbered_states(options);
  const StateId goal = options.states - 1;
  const StateId length = options.states / 2;
  const StateId hub = length;
  // No constant is more than ten units for each state.
  const std::int64_t unit = random.between(1, std::min(options.weight, max_family_weight / options.states));
  const auto add = [&](StateId source, StateId target, std::int64_t units) {
    if (model.edge_count() < options.edges) model.add_edge(source, target, Update::shift(-units * unit));
  };
  for (StateId state = 0; state < length; ++state) add(state, state + 1 < length ? state + 1 : goal, 1);
  for (StateId state = 0; state < length; ++state) {
    const std::int64_t left = length - state;
    add(state, goal, 3 * left);
    add(hub, state, 5 * std::int64_t{state} + 10);
    add(state, hub, 2 * left);
    if (const StateId leaf = hub + 1 + state; leaf < goal) {
      add(leaf, hub, 1);
      add(hub, leaf, 1);
    }
  }
  add(goal, hub, 1);
  while (model.edge_count() < options.edges) add(hub + random.below(options.states - hub), hub, random.between(1, 10));
  return model;
}

constexpr std::array all_families{
    Family{"random", "a sparse random graph; most edges lose, some cycles gain", random_family},
    Family{"potential", "weights from a potential: no cycle gains and few break even", potential_family},
    Family{"ring", "one long losing ring with costly short cuts, listed in random order", ring_family},
    Family{"accepting", "like potential, with half of the states accepting", accepting_family},
    Family{"chain", "a long chain of affine gaining loops", chain_family},
    Family{"piecewise", "a sparse random graph of piecewise affine functions with jumps", piecewise_family},
    Family{"quadratic", "ten losing random graphs in a row, joined by quadratic edges", staged_family<2>},
    Family{"linear", "the same with affine edges between them", staged_family<1>},
    Family{"level", "weights from a potential, and a ring through all states that breaks even", level_family},
    Family{"hub", "a hub with many leaves, whose need improves with each step along a chain", hub_family},
    Family{"leaky", "a sparse random graph on which every edge loses a hundredth", leaky_family},
};

}  // namespace

std::span<const Family> families() { return all_families; }

}  // namespace ergon
