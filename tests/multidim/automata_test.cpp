#include <set>

#include "algebra/generate/random_model.hpp"
#include "algebra/solvers/solve.hpp"
#include "models/automaton/replay.hpp"
#include "multidim/automata/solve.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

/// Searches the configurations with every value cut at a cap, which only loses runs. A witness shows each yes, so this
/// has to catch a wrong no.
bool capped_search(const Automaton& model, const Question& question) {
  constexpr int cap = 14;
  using Configuration = std::pair<StateId, Energy>;
  const auto explore = [&](const Configuration& start) {
    std::set<Configuration> seen;
    std::vector<Configuration> queue{start};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (EdgeId id = 0; id < model.edge_count(); ++id) {
        if (model.edge(id).source != queue[next].first) continue;
        Configuration after{model.edge(id).target, {}};
        for (std::size_t i = 0; i < model.dimension(); ++i) {
          const Level level = std::min(model.apply(model.update(id, i), queue[next].second[i]), Level(cap));
          if (level.is_defined()) after.second.push_back(level.value());
        }
        if (after.second.size() == model.dimension() && seen.insert(after).second) queue.push_back(after);
      }
    }
    return seen;
  };
  std::set<Configuration> reached = explore({question.from, *question.energy});
  reached.emplace(question.from, *question.energy);
  return std::ranges::any_of(reached, [&](const Configuration& at) {
    return question.accepting[at.first] && (question.objective == Objective::reach || explore(at).contains(at));
  });
}

void expect_agreement(Objective objective, bool piecewise, int count) {
  Random random(piecewise ? 1 : 2);
  for (int i = 0; i < count && !testing::Test::HasFailure(); ++i) {
    const Automaton model =
        random_vector_model(random, 4, objective == Objective::reach ? 2 + random.below(2U) : 2, piecewise);
    SCOPED_TRACE(to_ea(model));
    Question question = Question::of(model, objective);
    question.witness = true;
    const Frontier frontier = solve_well_structured(model, question).least.get<Frontier>();
    Frontier probes{Energy(model.dimension(), random.between(0, 5))};
    for (const Energy& corner : frontier) {
      probes.insert(probes.end(), 2, corner);
      Rational& lowered = probes.back()[random.below(model.dimension())];
      lowered = std::max<Rational>(0, lowered - 1);
    }
    for (const Energy& energy : probes) {
      question.energy = energy;
      const auto is_below = [&](const Energy& corner) { return std::ranges::equal(corner, energy, std::less_equal{}); };
      const bool expected = std::ranges::any_of(frontier, is_below);
      const Answer answer =
          solve_well_structured(model, question, i % 2 == 0 ? CoverOptions{} : CoverOptions::backward_only());
      ASSERT_EQ(answer.verdict, verdict_of(expected));
      if (expected) replay(model, question, answer.witness.get<Witness>());
      ASSERT_TRUE(expected || !capped_search(model, question));
    }
    for (const Energy& corner : frontier) {
      ASSERT_EQ(
          std::ranges::count_if(
              frontier, [&](const Energy& other) { return std::ranges::equal(other, corner, std::less_equal{}); }),
          1);
    }
  }
}

TEST(SeveralDimensions, ReachOnVectorAdditionSystems) { expect_agreement(Objective::reach, false, 1000); }
TEST(SeveralDimensions, ReachOnPiecewiseModels) { expect_agreement(Objective::reach, true, 1000); }
TEST(SeveralDimensions, BuchiOnVectorAdditionSystems) { expect_agreement(Objective::buchi, false, 200); }
TEST(SeveralDimensions, BuchiOnPiecewiseModels) { expect_agreement(Objective::buchi, true, 200); }

TEST(SeveralDimensions, AgreeWithOneDimension) {
  Random random(3);
  for (int i = 0; i < 600; ++i) {
    const Automaton model = random_vector_model(random, 5, 1, true);
    const Question question = Question::of(model, i % 4 == 0 ? Objective::buchi : Objective::reach);
    const Threshold least = solve_by_graph(model, question).least.get<Threshold>();
    const Frontier expected = least.is_never() ? Frontier{} : Frontier{{least_integer(least)}};
    ASSERT_EQ(solve_well_structured(model, question).least.get<Frontier>(), expected) << to_ea(model);
  }
}

Answer answer_to(const std::string& edges, Objective objective) {
  const Automaton model = read_ea("energy x y\nstate a initial\nstate z accepting\n" + edges);
  Question question = Question::of(model, objective);
  question.witness = true;
  return solve_well_structured(model, question);
}

TEST(SeveralDimensions, PumpsInsidePumpsWithHugeConstants) {
  EXPECT_EQ(
      answer_to("a -> a : (1, 0)\na -> a : (-10^12, 1)\na -> z : (0, -10^30)", Objective::reach).least.get<Frontier>(),
      (Frontier{{0, 0}}));
  EXPECT_EQ(answer_to("a -> a : x := 2x - 3\na -> z : (-10^30, -2)", Objective::reach).least.get<Frontier>(),
            (Frontier{{4, 2}}));
}

TEST(SeveralDimensions, FractionsAreExact) {
  EXPECT_EQ(answer_to("a -> z : (-1/2, 0)\na -> z : (0, -1/3)", Objective::reach).least.get<Frontier>(),
            (Frontier{{0, Rational(1, 3)}, {Rational(1, 2), 0}}));
}

TEST(SeveralDimensions, ALassoMayNeedSeveralCycles) {
  EXPECT_EQ(answer_to("a -> z\nz -> z : (1, -1)\nz -> z : (-1, 1)", Objective::buchi).least.get<Frontier>(),
            (Frontier{{0, 1}, {1, 0}}));
  // Each variable lasts on its own, and the cycles together would, but no walk can go on changing between them.
  EXPECT_EQ(answer_to("a -> a : (1, -1)\nz -> z : (-1, 1)\na -> z : (-1, -1)\nz -> a", Objective::buchi).verdict,
            Verdict::no);
}

}  // namespace
}  // namespace ergon
