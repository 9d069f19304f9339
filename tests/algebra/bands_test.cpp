#include "algebra/bands/solve.hpp"
#include "algebra/generate/random_model.hpp"
#include "algebra/solvers/plain_search.hpp"
#include "algebra/solvers/solve.hpp"
#include "checker/check.hpp"
#include "engines/certify/certify.hpp"
#include "engines/crosscheck.hpp"
#include "engines/random_problem.hpp"
#include "models/automaton/replay.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

using Thresholds = std::vector<Threshold>;

/// At, just below and just above a threshold.
std::vector<Rational> energies_around(const Threshold& least) {
  if (least.is_never()) return {0, 50};
  const Rational little(1, 64);
  return {least.bound(), least.bound() + little, std::max<Rational>(0, least.bound() - little)};
}

Question random_question(Random& random, const Automaton& model, Objective objective) {
  Question question = Question::of(model, objective);
  if (random.one_in(2)) question.capacity = random.between(0, 10);
  question.all_states = true;
  return question;
}

void expect_certified(const Automaton& model, const Question& question, const Answer& answer) {
  EXPECT_NO_THROW(checker::check(model, question, certify(Problem(model, question), answer)));
}

TEST(Bands, AgreeWithMatricesAndPlainIteration) {
  int conclusive = 0;
  int open = 0;
  int floors = 0;
  for (std::uint64_t seed = 0; seed < rounds(3000); ++seed) {
    Random random(seed);
    const Automaton model = seed % 8 == 7 ? random_model(random, 5, RandomUpdates::piecewise)
                                          : random_battery(random, seed % 8 == 6 ? 9 : 4);
    Question question = random_question(random, model, seed % 3 == 0 ? Objective::reach : Objective::buchi);
    SCOPED_TRACE("seed " + std::to_string(seed) + ", capacity " + to_string(question.capacity.value_or(-1)) + "\n" +
                 to_ea(model));
    const Answer answer = solve_by_bands(model, question);
    ASSERT_EQ(answer.states.get<Thresholds>(), solve_by_matrix(model, question).states.get<Thresholds>());
    if (const Answer plain = solve_by_plain_iteration(model, question); plain.states) {
      ASSERT_EQ(answer.states, plain.states);
      ++conclusive;
    }
    checker::check(model, question,
                   {answer, {stages_for(model, question, Room::of(question.capacity), true, Budget::unlimited())}, {}});
    const Threshold least = answer.least.get<Threshold>();
    open += least.is_strict() ? 1 : 0;
    question.witness = true;
    for (const Rational& energy : energies_around(least)) {
      question.energy = {energy};
      const Answer given = solve_by_bands(model, question);
      ASSERT_EQ(static_cast<bool>(given.witness), least.contains(question.capped(energy)));
      floors += given.witness && given.witness.get<Witness>().floor ? 1 : 0;
    }
  }
  EXPECT_GT(conclusive, 1500);
  EXPECT_GT(open, 100);
  EXPECT_GT(floors, 100);
}

TEST(Bands, AgreeWithZ3AtEachThreshold) {
  CrossChecker checker(engines(), {4, 100'000, {500, 1 << 14}, false}, Budget::unlimited());
  for (std::uint64_t seed = 0; seed < rounds(150); ++seed) {
    Random random(seed);
    const Automaton model = random_battery(random, 3);
    Question question = random_question(random, model, seed % 2 == 0 ? Objective::reach : Objective::buchi);
    question.all_states = false;
    question.steps = 50;
    for (const Rational& energy : energies_around(solve_by_bands(model, question).least.get<Threshold>())) {
      question.energy = {energy};
      const Comparison comparison = checker.compare(model, question);
      ASSERT_EQ(comparison.disagreement, std::nullopt) << seed << '\n' << to_ea(model);
      ASSERT_TRUE(comparison.certified);
    }
  }
}

TEST(Bands, FindTheLeastCapacityWithItsCertificate) {
  int open = 0;
  for (std::uint64_t seed = 0; seed < rounds(1500); ++seed) {
    Random random(seed);
    Automaton model = seed % 4 == 3 ? random_model(random, 5, RandomUpdates::piecewise) : random_battery(random, 5);
    const bool is_game = seed % 3 == 0;
    if (is_game) model = with_adversary(random, model, true);
    Question question =
        Question::of(model, is_game ? random.pick<Objective>({Objective::game, Objective::survive, Objective::recur})
                                    : random.pick<Objective>({Objective::reach, Objective::buchi}));
    if (random.one_in(3)) question.energy = {random.between(0, 5)};
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + to_ea(model));
    const Answer answer = solve_for_least_capacity(Problem(model, question));
    expect_certified(model, question, answer);
    const Threshold least = answer.least_capacity.get<Threshold>();
    open += least.is_strict() ? 1 : 0;
    for (const Rational& capacity : energies_around(least)) {
      question.capacity = capacity;
      ASSERT_EQ((is_game ? solve_by_bands : solve_by_matrix)(model, question, Budget::unlimited()).verdict,
                verdict_of(least.contains(capacity)));
    }
  }
  EXPECT_GT(open, 30);
}

TEST(Bands, MeetSeveralAcceptanceSets) {
  for (std::uint64_t seed = 0; seed < rounds(800); ++seed) {
    Random random(seed);
    const Automaton model = random_battery(random, 4);
    Question question = random_question(random, model, Objective::buchi);
    question.accepting.assign(model.state_count(), true);
    question.marks.sets = 2;
    for (EdgeId id = 0; id < model.edge_count(); ++id) question.marks.of_edges.push_back(random.below(4U));
    question.witness = true;
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + to_ea(model));
    const Answer answer = solve_by_graph(model, question);
    expect_certified(model, question, answer);
    question.witness = false;
    ASSERT_EQ(answer.states, solve(Problem(model, question), "matrix").states);
  }
}

Answer with_witness(const std::string& edges, Objective objective, const Rational& energy) {
  const Automaton model = read_ea("state a initial\nstate z accepting\n" + edges);
  Question question = Question::of(model, objective);
  question.energy = {energy};
  question.witness = true;
  return solve_by_graph(model, question);
}

TEST(Bands, TakeNoLongerForASlopeNearOne) {
  const std::string charge = "a -> a : (1 - 1/10^30) x + 1\n";
  const Answer near = with_witness(charge + "a -> z : -10^30 + 1/10^30", Objective::reach, 0);
  // 10^30 * ln(10^60) passes are needed.
  const std::vector<Step>& steps = near.witness.get<Witness>().prefix;
  ASSERT_LT(steps.size(), 10U);
  EXPECT_EQ(floor(std::ranges::find_if(steps, &Step::is_repeat)->count() / number("1000000000000000000000000000000")),
            138);
  EXPECT_EQ(with_witness(charge + "a -> z : -10^30", Objective::reach, 0).verdict, Verdict::no);
  EXPECT_EQ(with_witness("a -> z\nz -> z : (1 - 1/10^30) x if x >= 1/10^30", Objective::buchi, 5).verdict, Verdict::no);
  EXPECT_EQ(with_witness("a -> z\nz -> z : (1 - 1/10^30) x if x > 0", Objective::buchi, 5).witness.get<Witness>().floor,
            Threshold::above(0));
}

TEST(Bands, CompareLongChainsExactlyAtATie) {
  // Both ways need exactly the same, by different functions, and only the second has an open guard.
  std::string edges = "a -> p0\na -> q0\n";
  for (int i = 0; i < 300; ++i) edges += "p" + std::to_string(i) + " -> p" + std::to_string(i + 1) + " : 0.9x\n";
  for (int i = 0; i < 150; ++i) edges += "q" + std::to_string(i) + " -> q" + std::to_string(i + 1) + " : 0.81x\n";
  const auto least = [&](const std::string& ends) {
    const Automaton model = read_ea("state a initial\nstate z accepting\n" + edges + ends);
    return solve_by_graph(model, Question::of(model, Objective::reach)).least.get<Threshold>();
  };
  const Threshold closed = least("p300 -> z : x if x > 1/3\nq150 -> z : x if x >= 1/3");
  EXPECT_FALSE(closed.is_strict());
  EXPECT_EQ(least("p300 -> z : x if x >= 1/3\nq150 -> z : x if x > 1/3"), closed);
  EXPECT_LT(least("p300 -> z : x if x >= 1/3\nq150 -> z : x if x > 1/3 - 1/10^40"), closed);
}

}  // namespace

}  // namespace ergon
