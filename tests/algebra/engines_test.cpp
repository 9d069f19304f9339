#include "algebra/generate/families.hpp"
#include "algebra/generate/random_model.hpp"
#include "algebra/solvers/plain_search.hpp"
#include "algebra/solvers/solve.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/replay.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

void expect_agreement_at(const Automaton& model, Question question, const Threshold& least) {
  const Rational tiny(1, 1'000'000);
  question.all_states = false;
  question.witness = true;
  for (const Rational& energy : {least.bound() - tiny, least.bound(), least.bound() + tiny, least.bound() + 100}) {
    if (energy < 0) continue;
    question.energy = Energy{energy};
    const Verdict expected = verdict_of(least.contains(energy));
    if (!classify(model).flat) {
      EXPECT_EQ(solve_plainly(model, question), expected) << "at " << energy;
    }
    const Answer answer = solve_by_graph(model, question);
    EXPECT_EQ(answer.verdict, expected) << "at " << energy;
    ASSERT_EQ(static_cast<bool>(answer.witness), expected == Verdict::yes);
    if (answer.witness) replay(model, question, answer.witness.get<Witness>());
  }
}

void expect_agreement(const Automaton& model, StateId from) {
  for (const Objective objective : {Objective::reach, Objective::buchi}) {
    Question question = Question::of(model, objective);
    question.from = from;
    question.witness = true;
    const Answer single = solve_by_graph(model, question);
    question.all_states = true;
    const Answer matrix = solve_by_matrix(model, question);
    EXPECT_EQ(solve_by_graph(model, question).states, matrix.states);
    EXPECT_EQ(single.least, matrix.least);
    expect_agreement_at(model, question, single.least.get<Threshold>());
  }
  if (testing::Test::HasFailure()) ADD_FAILURE() << "from " << model.name(from) << " in\n" << to_ea(model);
}

void expect_agreement(RandomUpdates updates, StateId states, int count) {
  Random random(states);
  for (int i = 0; i < count && !testing::Test::HasFailure(); ++i) {
    const Automaton model = random_model(random, states, updates);
    expect_agreement(model, random.below(model.state_count()));
  }
}

TEST(Engines, AgreeOnIntegerModels) { expect_agreement(RandomUpdates::integer, 7, 2000); }
TEST(Engines, AgreeWhereCyclesBreakEven) { expect_agreement(RandomUpdates::balanced, 7, 2000); }
TEST(Engines, AgreeOnPiecewiseModels) { expect_agreement(RandomUpdates::piecewise, 6, 2000); }

TEST(Engines, AgreeOnLargerModels) {
  for (const RandomUpdates updates : {RandomUpdates::integer, RandomUpdates::balanced, RandomUpdates::piecewise}) {
    expect_agreement(updates, 30, 60);
  }
}

TEST(Engines, AgreeOnEveryFamily) {
  for (const Family& family : families()) {
    for (const std::int64_t weight : {std::int64_t{1}, std::int64_t{50}, max_family_weight}) {
      const Automaton model = family.generate({.states = 12, .edges = 36, .weight = weight, .seed = 5});
      EXPECT_EQ(model.edge_count(), 36U);
      if (model.functions().empty() || !model.functions().front().is_polynomial()) expect_agreement(model, 0);
    }
    EXPECT_EQ(to_ea(family.generate({})), to_ea(family.generate({})));
    EXPECT_NE(to_ea(family.generate({})), to_ea(family.generate({.seed = 2})));
  }
}

Answer solve_text(const std::string& edges, Objective objective) {
  const Automaton model = read_ea("state a initial\nstate z accepting\n" + edges);
  Question question = Question::of(model, objective);
  question.witness = true;
  return solve_by_graph(model, question);
}

TEST(GraphEngine, SumsBeyondMachineWords) {
  std::string edges = "a -> s0\ns20 -> z\nz -> z\n";
  for (int i = 0; i < 20; ++i)
    edges += "s" + std::to_string(i) + " -> s" + std::to_string(i + 1) + " : -999999999999999999\n";
  for (const Objective objective : {Objective::reach, Objective::buchi}) {
    EXPECT_EQ(to_string(solve_text(edges, objective).least.get<Threshold>()), ">=19999999999999999980");
  }
}

TEST(GraphEngine, RepeatsAsOftenAsNeeded) {
  const auto count = [](const std::string& loop) {
    return solve_text("a -> a : " + loop + "\na -> z : -10^18", Objective::reach)
        .witness.get<Witness>()
        .prefix.front()
        .count();
  };
  EXPECT_EQ(count("+1"), number("1000000000000000000"));
  EXPECT_EQ(count("2x + 1"), 60);
  EXPECT_EQ(count("x + 1 if x < 10^9 | x + 10^9"), 1'999'999'999);
  EXPECT_EQ(count("x + 1 if x < 5 | inf"), 5);
  EXPECT_LT(count("1.000000000001x + 1"), number("15000000000000"));
}

TEST(GraphEngine, LongPathsNeedNeitherStackNorLongNumbers) {
  constexpr StateId length = 200'000;
  Automaton model;
  for (StateId state = 0; state <= length; ++state) model.add_state(std::to_string(state));
  const Update doubling = model.add_function(Function(Piecewise<Affine>({{Threshold::always(), {2, 0}}}, {})));
  for (StateId state = 0; state < length; ++state) model.add_edge(state, state + 1, doubling);
  model.add_edge(length, 0, Update::shift(0));
  model.set_accepting(length);
  model.set_initial_energy(Energy{1});
  EXPECT_EQ(solve_by_graph(model, Question::of(model, Objective::reach)).verdict, Verdict::yes);
}

TEST(Engines, StopWhenTheBudgetDoes) {
  const Automaton model = read_case("car.ea");
  Budget budget;
  budget.stop(Budget::Stop::timeout);
  EXPECT_THROW(solve_by_graph(model, Question::of(model, Objective::buchi), budget), LimitReached);
  EXPECT_THROW(solve_by_matrix(model, Question::of(model, Objective::buchi), budget), LimitReached);
}

}  // namespace
}  // namespace ergon
