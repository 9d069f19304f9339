#include "algebra/generate/random_model.hpp"
#include "algebra/solvers/plain_search.hpp"
#include "algebra/solvers/solve.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

Question random_question(Random& random, const Automaton& model) {
  Question question = Question::of(model, random.one_in(4) ? Objective::reach : Objective::buchi);
  question.witness = true;
  if (question.objective == Objective::buchi && random.one_in(2)) {
    question.accepting.assign(model.state_count(), true);
    question.marks.sets = 3;
    for (EdgeId edge = 0; edge < model.edge_count(); ++edge) question.marks.of_edges.push_back(random.below(8U));
  }
  return question;
}

TEST(Capacity, AgreesWithTheGraphOfAllConfigurations) {
  Random random(1);
  for (int i = 0; i < 6000; ++i) {
    const Automaton model =
        i % 3 == 0 ? random_model(random, 7, RandomUpdates::balanced) : random_vector_model(random, 7, 1, i % 3 == 1);
    Question question = random_question(random, model);
    question.capacity = random.between(0, 12);
    const Threshold least = solve_by_graph(model, question).least.get<Threshold>();
    for (const Rational& energy : {least_integer(least) - 1, least_integer(least), Rational(20)}) {
      if (energy < 0) continue;
      question.energy = Energy{energy};
      const Verdict expected = solve_explicitly(model, question);
      ASSERT_EQ(verdict_of(least.contains(question.capped(energy))), expected)
          << to_ea(model) << *question.capacity << " " << energy;
      ASSERT_EQ(static_cast<bool>(solve_by_graph(model, question).witness), expected == Verdict::yes);
    }
  }
}

TEST(Capacity, TheLeastOneWorksAndNoSmallerDoes) {
  Random random(2);
  int fractions = 0;
  for (int i = 0; i < 2000; ++i) {
    const Automaton model = random_model(random, 6, static_cast<RandomUpdates>(i % 3));
    Question question = random_question(random, model);
    if (random.one_in(2)) question.energy = Energy{Rational(random.between(0, 20), 2)};
    const Threshold least = least_capacity(model, question).get<Threshold>();
    fractions += least.bound().is_integer() ? 0 : 1;
    for (const Rational& offset : {Rational(-1, 1'000'000), Rational(0), Rational(1, 1'000'000), Rational(1000)}) {
      question.capacity = std::max<Rational>(0, least.bound() + offset);
      ASSERT_EQ(solve_by_graph(model, question).verdict, verdict_of(least.contains(*question.capacity)))
          << to_ea(model) << least;
    }
  }
  EXPECT_GT(fractions, 20);
}

TEST(Capacity, ItsValueCostsNothing) {
  const Automaton model =
      read_ea("state a initial\nstate b accepting\na -> a : +1\na -> b : -10^18\nb -> b : +1/3\nb -> a : -10^18");
  Question question = Question::of(model, Objective::buchi);
  question.witness = true;
  question.capacity = number("1000000000000000000");
  EXPECT_EQ(solve_by_graph(model, question).least.get<Threshold>(), Threshold::always());
  EXPECT_EQ(least_capacity(model, question).get<Threshold>(), Threshold::at_least(*question.capacity));
}

}  // namespace
}  // namespace ergon
