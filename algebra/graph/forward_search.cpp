#include "algebra/graph/forward_search.hpp"

#include <functional>

#include "algebra/graph/relaxation.hpp"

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

std::vector<EdgeId> edges_of(const std::vector<const Arc*>& arcs) {
  std::vector<EdgeId> edges;
  for (const Arc* arc : arcs) edges.push_back(arc->edge);
  return edges;
}

/// Tells when an amount is enough for every simple path. Slopes above 1 would otherwise make the numbers grow with the
/// length of the path.
class Plenty {
 public:
  explicit Plenty(const Automaton& model) : model_(model) {}

  /// An energy function loses no more than the bound of its domain.
  bool contains(const Rational& x) {
    constexpr std::size_t harmless_bits = 62;
    if (x.bits() <= harmless_bits) return false;
    for (; summed_ < model_.edge_count(); ++summed_)
      bound_ += least_integer(model_.preimage(model_.update(summed_), Threshold::always()));
    return x >= bound_;
  }

 private:
  const Automaton& model_;
  Rational bound_;
  EdgeId summed_ = 0;
};

}  // namespace

std::optional<Route> find_route(const Automaton& model, const Question& question, const Budget& budget) {
  if (question.accepting[question.from]) return Route{};
  const SearchGraph graph(model, Direction::forward, {&question.from, 1}, budget);
  const Node start = graph.node(question.from);
  const auto accepts = [&](Node node) { return question.accepting[graph.state(node)]; };
  Plenty plenty(model);
  const auto halts = [&](Node node, const Level& level) {
    return level.is_unbounded() || accepts(node) || plenty.contains(level.value());
  };
  Relaxation<LevelRules> search(graph, {&model, halts}, budget);
  search.assign(start, Level(question.energy.value().front()));

  // A node that this has entered in vain leads to no goal at all.
  PathFinder paths(graph);
  for (const Range component : graph.components()) {
    search.open(component);
    while (!paths.has_entered(component.begin)) {
      const auto pause = search.run();
      if (!pause) break;
      if (const auto onward = paths.find(pause->node, {0, graph.node_count()}, accepts)) {
        return Route{edges_of(search.path_to(pause->node, start)), edges_of(pause->cycle), edges_of(*onward)};
      }
    }
  }
  return std::nullopt;
}

}  // namespace ergon
