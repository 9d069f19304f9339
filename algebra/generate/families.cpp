#include "algebra/generate/families.hpp"

#include <algorithm>
#include <array>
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

constexpr std::array all_families{
    Family{"random", "a sparse random graph; most edges lose, some cycles gain", random_family},
    Family{"potential", "weights from a potential: no cycle gains and few break even", potential_family},
    Family{"ring", "one long losing ring with costly short cuts, listed in random order", ring_family},
    Family{"accepting", "like potential, with half of the states accepting", accepting_family},
    Family{"chain", "a long chain of affine gaining loops", chain_family},
    Family{"piecewise", "a sparse random graph of piecewise affine functions with jumps", piecewise_family},
    Family{"quadratic", "ten losing random graphs in a row, joined by quadratic edges", staged_family<2>},
    Family{"linear", "the same with affine edges between them", staged_family<1>},
};

}  // namespace

std::span<const Family> families() { return all_families; }

}  // namespace ergon
