#include "engines/crosscheck.hpp"

#include "engines/random_problem.hpp"
#include "engines/shrink.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

const CrossChecker::Effort quick{4, 100'000, {1000, 1 << 16}, false};

TEST(CrossCheck, FindsAndShrinksAPlantedFault) {
  // It takes every model to have a little more energy than it does.
  const auto generous = [](const Problem& problem) {
    Problem richer = problem;
    richer.question.energy->front() += 1;
    richer.question.witness = false;
    return solve(richer);
  };
  std::vector<Engine> candidates = engines();
  candidates.push_back({"generous", "", "", EngineUse::on_request,
                        [](const Problem& p) { return p.question.energy.has_value(); }, generous});
  CrossChecker checker(candidates, quick, Budget::unlimited());
  Random random(1);
  for (int i = 0; i < 500; ++i) {
    const RandomProblem problem = random_problem(random, 0);
    const Comparison comparison = checker.compare(problem.model, Question::of(problem.model, problem.objective));
    if (!comparison.disagreement || problem.model.edge_count() < 6) continue;
    EXPECT_NE(comparison.disagreement->find("generous says yes"), std::string::npos);
    const Automaton small = shrink(problem.model, [&](const Automaton& model) {
      return checker.compare(model, problem.question_about(model)).disagreement.has_value();
    });
    EXPECT_LT(small.edge_count(), 5U);
    EXPECT_TRUE(checker.compare(small, Question::of(small, problem.objective)).disagreement);
    return;
  }
  FAIL() << "the fault went unnoticed";
}

TEST(CrossCheck, ABoundedUnsatIsNoVerdict) {
  const Automaton model = read_case("slow_pump.ea");
  Question question = Question::of(model, Objective::reach);
  question.energy = Energy{0};
  const Comparison comparison = CrossChecker(engines(), quick, Budget::unlimited()).compare(model, question);
  EXPECT_FALSE(comparison.disagreement);
  EXPECT_EQ(comparison.opinions.back().engine, "z3-bounded");
  EXPECT_EQ(comparison.opinions.back().answer.verdict, Verdict::unknown);
}

}  // namespace
}  // namespace ergon
