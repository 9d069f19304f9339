#include "ergon/algebra/graph/forward_search.hpp"

#include "ergon/algebra/graph/relaxation.hpp"

namespace ergon {
namespace {

struct LevelRules {
  using Label = Level;
  const Automaton* model;
  std::function<bool(Node, const Level&)> halts;

  static bool reached(const Level& level) { return level.is_defined(); }
  static bool better(const Level& a, const Level& b) { return a > b; }
  static bool is_final(Update /*update*/, const Level& /*level*/) { return false; }
  Level extend(Update update, const Level& level) const { return model->apply(update, level); }
};

void append_edges(std::vector<EdgeId>& edges, const std::vector<const Arc*>& arcs) {
  for (const Arc* arc : arcs) edges.push_back(arc->edge);
}

/// The part of a route that ends where the search paused.
Route route_to(const Relaxation<LevelRules>& search, const Relaxation<LevelRules>::Pause& pause, Node start) {
  Route route;
  append_edges(route.approach, search.path_to(pause.node, start));
  append_edges(route.pump, pause.cycle);
  return route;
}

/// Tells when an amount is enough for every simple path to every goal. Slopes above 1 would otherwise make the numbers
/// grow with the length of the path.
class Plenty {
 public:
  Plenty(const Automaton& model, const Goals& goals) : model_(model), goals_(goals) {}

  bool contains(const Rational& x) {
    constexpr std::size_t harmless_bits = 62;
    if (x.bits() <= harmless_bits) return false;
    if (!bound_) bound_ = compute();
    return x >= *bound_;
  }

 private:
  /// An energy function loses no more than the bound of its domain.
  Rational compute() const {
    Rational bound;
    for (StateId state = 0; state < model_.state_count(); ++state) bound = std::max(bound, goals_(state).bound());
    bound = floor(bound) + 1;
    for (EdgeId edge = 0; edge < model_.edge_count(); ++edge) {
      bound += least_integer(model_.preimage(model_.update(edge), Threshold::always()));
    }
    return bound;
  }

  const Automaton& model_;
  const Goals& goals_;
  std::optional<Rational> bound_;
};

}  // namespace

std::optional<Route> find_route(const Automaton& model, StateId from, const Rational& energy, const Goals& goals,
                                const Budget& budget) {
  if (goals(from).contains(energy)) return Route{{}, {}, {}, goals(from)};
  const SearchGraph graph(model, Direction::forward, {&from, 1}, budget);
  const Node start = graph.node(from);
  const auto goal = [&](Node node) { return goals(graph.state(node)); };
  Plenty plenty(model, goals);
  const auto halts = [&](Node node, const Level& level) {
    return level.is_unbounded() || level.meets(goal(node)) || plenty.contains(level.value());
  };
  Relaxation<LevelRules> search(graph, {&model, halts}, budget);
  search.assign(start, Level(energy));

  // A node that this has entered in vain leads to no goal at all.
  PathFinder paths(graph);
  for (const Range component : graph.components()) {
    search.open(component);
    while (!paths.has_entered(component.begin)) {
      const auto pause = search.run();
      if (!pause) break;
      Node end = pause->node;
      const auto onward = paths.find(end, {0, graph.node_count()}, [&](Node node) { return !goal(node).is_never(); });
      if (!onward) continue;
      Route route = route_to(search, *pause, start);
      append_edges(route.onward, *onward);
      if (!onward->empty()) end = onward->back()->to;
      route.goal = goal(end);
      return route;
    }
  }
  return std::nullopt;
}

std::optional<Route> find_cycle(const Automaton& model, StateId anchor, const Rational& energy,
                                const StateSet& accepting, const Budget& budget) {
  const SearchGraph graph(model, Direction::forward, {&anchor, 1}, budget);
  const Range component = graph.components().front();
  const Node start = graph.node(anchor);
  const Threshold goal = Threshold::at_least(energy);
  const Goals goals = [&](StateId /*state*/) { return goal; };
  Plenty plenty(model, goals);
  const auto halts = [&](Node node, const Level& level) {
    // Two simple paths follow: to an accepting state, and home.
    return component.contains(node) && (level.is_unbounded() || plenty.contains(floor(level.value() / 2)));
  };
  Relaxation<LevelRules> search(graph, {&model, halts}, budget);
  search.assign(start, Level(energy));
  search.open(component);

  if (const auto pause = search.run()) {
    Route route = route_to(search, *pause, start);
    const auto there =
        PathFinder(graph).find(pause->node, component, [&](Node node) { return accepting[graph.state(node)]; });
    if (!there) return std::nullopt;
    const Node turn = there->empty() ? pause->node : there->back()->to;
    append_edges(route.onward, *there);
    append_edges(route.onward,
                 PathFinder(graph).find(turn, component, [&](Node node) { return node == start; }).value());
    if (route.approach.empty() && route.onward.empty()) std::swap(route.approach, route.pump);
    route.goal = goal;
    return route;
  }
  for (Node node = component.begin; accepting[anchor] && node < component.end; ++node) {
    for (const Arc& arc : graph.arcs()[node]) {
      if (arc.to != start || !model.apply(arc.update, search.label(node)).meets(goal)) continue;
      Route route = route_to(search, {node, {}}, start);
      route.approach.push_back(arc.edge);
      route.goal = goal;
      return route;
    }
  }
  return std::nullopt;
}

}  // namespace ergon
