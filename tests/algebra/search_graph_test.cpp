#include "algebra/graph/search_graph.hpp"
#include "algebra/graph/components.hpp"
#include "algebra/graph/giant_component.hpp"
#include "algebra/solvers/solve.hpp"
#include "core/random.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

Automaton random_graph(Random& random) {
  Automaton model;
  const StateId states = 1024 + random.below(500U);
  for (StateId state = 0; state < states; ++state) model.add_state(std::to_string(state));
  for (EdgeId edges = states + random.below(4 * states); edges > 0; --edges) {
    const StateId source = random.below(states);
    model.add_edge(source, random.below(states), Update());
  }
  return model;
}

TEST(SearchGraph, HasTarjansComponentsWhereOneIsGiant) {
  Random random(1);
  int giants = 0;
  for (int round = 0; round < 60; ++round) {
    const Automaton model = random_graph(random);
    giants += find_giant_component(model, Budget::unlimited()) ? 1 : 0;
    const bool forward = random.one_in(2);
    const std::vector roots{random.below(model.state_count()), random.below(model.state_count())};
    const SearchGraph graph(model, forward ? Direction::forward : Direction::backward, roots, Budget::unlimited());
    const Adjacency<Node> successors(model.state_count(), [&](auto add) {
      for (const auto [source, target] : model.edges()) forward ? add(source, target) : add(target, source);
    });
    const Components plain(successors, roots, Budget::unlimited());
    ASSERT_EQ(graph.node_count(), plain.reached());
    ASSERT_EQ(graph.components().size(), plain.count());
    for (const Range component : graph.components()) {
      for (Node node = component.begin; node < component.end; ++node) {
        ASSERT_EQ(plain.of(graph.state(node)), plain.of(graph.state(component.begin)));
        for (const Arc& arc : graph.arcs()[node]) ASSERT_GE(arc.to, component.begin);
      }
    }
  }
  EXPECT_GT(giants, 20);
}

TEST(GraphEngine, NotesItsWorkAndABoundForTheUsersModel) {
  const Automaton car = read_case("car.ea");
  Budget budget;
  solve_by_graph(car, Question::of(car, Objective::buchi), budget);
  EXPECT_TRUE(budget.progress().starts_with("scans: "));
  EXPECT_EQ(budget.progress().find("suffices"), std::string::npos);
  budget.set_subject(&car);
  solve_by_graph(car, Question::of(car, Objective::buchi), budget);
  EXPECT_TRUE(budget.progress().ends_with("energy >=12 suffices in W")) << budget.progress();
}

}  // namespace
}  // namespace ergon
