#include <set>

#include "algebra/generate/random_model.hpp"
#include "engines/random_problem.hpp"
#include "games/solve.hpp"
#include "models/automaton/transform.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

Question all_states(const Automaton& model, Objective objective) {
  Question question = Question::of(model, objective);
  question.all_states = question.witness = true;
  return question;
}

/// Plays one player's rules against random moves. Returns whether A has won, or survived, after a long time.
bool a_wins_play(const Automaton& game, Objective objective, const std::vector<Rule>& rules, bool of_b, Energy energy,
                 Random& random) {
  const Adjacency<EdgeId> edges = edges_by_state(game);
  StateId state = game.initial();
  for (int round = 0; round < 3000; ++round) {
    if (objective == Objective::game && game.accepting()[state]) return true;
    if (edges[state].empty()) return false;
    Take step{edges[state][random.below(edges[state].size())], 20};
    if (game.adversary()[state] == of_b) {
      const auto rule = std::ranges::find_if(rules, [&](const Rule& each) { return each.applies(state, energy); });
      if (rule == rules.end()) return of_b;
      step = rule->step;
    }
    for (std::size_t i = 0; i < energy.size(); ++i) {
      const Level next = game.apply(game.update(step.edge, i), energy[i]);
      if (!next.is_defined()) return false;
      energy[i] = next.is_finite() ? next.value() : step.to.value();
    }
    state = game.edge(step.edge).target;
    if (objective == Objective::survive && !of_b && round > 100) return true;
  }
  return objective == Objective::survive;
}

void expect_strategies_win(const Automaton& game, Objective objective, const Answer& answer, Random& random) {
  for (int play = 0; play < 3; ++play) {
    if (answer.verdict == Verdict::yes) {
      EXPECT_TRUE(a_wins_play(game, objective, answer.witness.get<Strategies>().of_a, false,
                              answer.witness.get<Strategies>().energy, random));
    }
    if (answer.least.find<Threshold>() == nullptr || answer.witness.get<Strategies>().of_b.empty() ||
        answer.least.get<Threshold>() == Threshold::always())
      continue;
    const Rational too_little =
        answer.least.get<Threshold>().is_never()
            ? 20
            : std::max<Rational>(0, answer.least.get<Threshold>().bound() -
                                        (answer.least.get<Threshold>().is_strict() ? 0 : Rational(1, 9)));
    EXPECT_FALSE(a_wins_play(game, objective, answer.witness.get<Strategies>().of_b, true, {too_little}, random));
  }
}

TEST(Survival, PotentialsAgreeWithValueIteration) {
  Random random(1);
  for (int i = 0; i < 3000 && !HasFailure(); ++i) {
    const Automaton shape = random_model(random, i % 10 == 0 ? 40 : 8, RandomUpdates::integer);
    Automaton model = shape.without_edges();
    const Rational unit = random.pick<Rational>({1, 1, Rational(1, 3), number("1000000000000000000")});
    for (const auto [source, target] : shape.edges())
      model.add_edge(source, target, model.add_shift(random.between(-3, 4) * unit));
    const Automaton game = with_adversary(random, model, false);
    SCOPED_TRACE(to_ea(game));
    const Question question = all_states(game, Objective::survive);
    const Answer answer = solve_by_potentials(game, question);
    EXPECT_EQ(answer.states, solve_by_iteration(game, question).states);
    EXPECT_EQ(answer.states, solve_by_improvement(game, question).states);
    if (unit == 1) expect_strategies_win(game, Objective::survive, answer, random);
  }
}

/// At and around the least energy, the explorer must not contradict it.
void expect_explorer_agrees(const Automaton& game, Objective objective, const Threshold& least, int& conclusive) {
  Question question = Question::of(game, objective);
  for (const Rational& energy : {least.bound() - Rational(1, 8), least.bound(), least.bound() + Rational(1, 8)}) {
    if (energy < 0) continue;
    question.energy = Energy{energy};
    const Verdict verdict = solve_by_exploring(game, question, {300, 1 << 14}).verdict;
    EXPECT_NE(verdict, verdict_of(!least.contains(energy))) << "at " << energy;
    conclusive += verdict == Verdict::unknown ? 0 : 1;
  }
}

TEST(Improvement, AgreesWithTheExplorerOnEnergyFunctions) {
  Random random(2);
  int conclusive = 0;
  for (int i = 0; i < 3000 && !HasFailure(); ++i) {
    const Objective objective = i % 2 == 0 ? Objective::game : Objective::survive;
    const Automaton game = with_adversary(random, random_model(random, 6, static_cast<RandomUpdates>(i % 3)),
                                          objective == Objective::game);
    SCOPED_TRACE(to_ea(game));
    const Answer answer = solve_by_improvement(game, all_states(game, objective));
    expect_explorer_agrees(game, objective, answer.least.get<Threshold>(), conclusive);
    if (objective == Objective::game && answer.verdict == Verdict::yes)
      expect_strategies_win(game, objective, answer, random);
  }
  EXPECT_GT(conclusive, 4000);
}

TEST(Improvement, BreakingEvenIsNoWayToTheGoal) {
  const auto least = [](const std::string& round) {
    const Automaton game = read_ea(
        "state a initial\nstate b adversary\nstate z accepting\na -> z : -10^18\nb -> a : +1\nb -> a\nb -> z\na -> b "
        ": " +
        round);
    return to_string(solve_by_improvement(game, Question::of(game, Objective::game)).least.get<Threshold>());
  };
  EXPECT_EQ(least("0"), ">=1000000000000000000");
  EXPECT_EQ(least("+1"), ">=0");
  EXPECT_EQ(least("2x - 2"), ">2");
}

TEST(Thresholds, TheFrontierOfAMonotoneGameAgreesWithTheExplorer) {
  Random random(3);
  for (int i = 0; i < 1000 && !HasFailure(); ++i) {
    const Automaton game = with_adversary(random, random_vector_model(random, 5, 2, i % 2 == 0), true);
    SCOPED_TRACE(to_ea(game));
    Question question = all_states(game, Objective::game);
    const Answer answer = solve_by_thresholds(game, question);
    expect_strategies_win(game, Objective::game, answer, random);
    const Energy energy{random.between(0, 5), random.between(0, 5)};
    const bool wins = std::ranges::any_of(answer.least.get<Frontier>(),
                                          [&](const Energy& e) { return e[0] <= energy[0] && e[1] <= energy[1]; });
    question.energy = energy;
    EXPECT_NE(solve_by_exploring(game, question, {1000, 1 << 16}).verdict, verdict_of(!wins));
  }
}

Answer explore(const std::string& text, Objective objective, std::optional<std::uint64_t> steps = {}) {
  const Automaton model = read_ea("state a initial\nstate b adversary\nstate z accepting\n" + text);
  Question question = Question::of(model, objective);
  question.steps = steps;
  return solve_by_exploring(model, question, {100'000, 1 << 20});
}

TEST(Explorer, ClosesALosingRegionOfAnInfiniteGame) {
  EXPECT_EQ(explore("energy x=0\na -> b\nb -> a\nb -> c\nc -> c : +1\nc -> z : -10^9", Objective::game).verdict,
            Verdict::no);
}

TEST(Explorer, DominationEndsADescent) {
  EXPECT_EQ(explore("energy x=5\na -> a : x/2\na -> z : -6", Objective::reach).verdict, Verdict::no);
  EXPECT_EQ(explore("energy x=5\na -> a : x/2\na -> z : -6\nz -> z", Objective::buchi).verdict, Verdict::no);
  EXPECT_EQ(explore("energy x=1 y=0\na -> b : (-1, 1)\nb -> a : (1, 0)\nb -> a : (2, -1)", Objective::survive).verdict,
            Verdict::yes);
}

TEST(Explorer, NamesTheBoundThatItHits) {
  const std::string climb = "energy x=0\na -> a : +1\na -> z : -10^9";
  EXPECT_NE(explore(climb, Objective::game).reason.find("bound on configurations"), std::string::npos);
  EXPECT_NE(explore(climb, Objective::reach, 7).reason.find("7 steps"), std::string::npos);
  EXPECT_EQ(explore("energy x=0\na -> b\nb -> z : inf", Objective::game).verdict, Verdict::unknown);
}

}  // namespace
}  // namespace ergon
