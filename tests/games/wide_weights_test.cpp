#include "algebra/generate/random_model.hpp"
#include "engines/random_problem.hpp"
#include "formats/games/pg.hpp"
#include "games/solve.hpp"
#include "games/wide_integer.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

/// Its groups of 18 decimals are mostly those at which a carry begins or ends.
Rational awkward_integer(Random& random) {
  constexpr std::int64_t base = 1'000'000'000'000'000'000;
  Rational value;
  for (auto groups = random.below(8); groups > 0; --groups) {
    value = value * base + random.pick<std::int64_t>(
                               {0, 0, 1, base / 2 - 1, base / 2, base / 2 + 1, base - 1, random.between(0, base - 1)});
  }
  return random.below(2) == 0 ? value : -value;
}

TEST(WideInteger, AgreesWithRational) {
  Random random(1);
  WideInteger result;
  for (std::uint64_t i = 0; i < rounds(20'000) && !HasFailure(); ++i) {
    const Rational a = awkward_integer(random);
    const Rational b = awkward_integer(random);
    const Rational c = a + b + (i % 2 == 0 ? random.between(-2, 2) : awkward_integer(random));
    SCOPED_TRACE(to_string(a) + " " + to_string(b) + " " + to_string(c));
    const WideInteger x(a);
    const WideInteger y(b);
    EXPECT_EQ(to_rational(x), a);
    EXPECT_EQ(x <=> y, a <=> b);
    EXPECT_EQ(compare_sum(x, y, WideInteger(c)) <=> 0, a + b <=> c);
    set_sum(result, x, y);
    EXPECT_EQ(to_rational(result), a + b);
    set_difference(result, x, y);
    EXPECT_EQ(to_rational(result), a - b);
  }
}

/// Each rule's edge must need exactly what its state needs, or for A no more.
void expect_rules_keep_credits(const Automaton& game, const Answer& answer) {
  const auto& least = answer.states.get<std::vector<Threshold>>();
  const auto need = [&](const Rule& rule) {
    return game.preimage(game.update(rule.step.edge), least[game.edge(rule.step.edge).target]);
  };
  for (const Rule& rule : answer.witness.get<Strategies>().of_a) EXPECT_LE(need(rule), least[rule.state]);
  for (const Rule& rule : answer.witness.get<Strategies>().of_b) EXPECT_EQ(need(rule), least[rule.state]);
}

/// Weights mix three magnitudes, so that large parts cancel and the small ones decide. Value iteration would count up
/// to them, so the reference is strategy improvement, unless all are multiples of one.
TEST(Survival, PotentialsAreExactAtEveryWidth) {
  Random random(2);
  for (std::uint64_t i = 0; i < rounds(3000) && !HasFailure(); ++i) {
    const Automaton shape = random_model(random, i % 10 == 0 ? 30 : 8, RandomUpdates::integer);
    const Rational large = Rational::power_of_two(
        random.pick<std::int64_t>({random.between(48, 64), random.between(108, 128), 180, 240, 1000}));
    const Rational unit = random.pick<Rational>({1, 1, Rational(1, 3), 1 / large});
    const bool mixed = i % 3 != 0;
    Automaton model = shape.without_edges();
    for (const auto [source, target] : shape.edges()) {
      Rational weight = random.between(-2, 3) * large;
      if (mixed) weight = weight * random.pick<Rational>({0, 1, 1, i % 2 == 0 ? large : 1}) + random.between(-2, 2);
      model.add_edge(source, target, model.add_shift(weight * unit));
    }
    const Automaton game = with_adversary(random, model, false);
    SCOPED_TRACE(to_ea(game));
    Question question = Question::of(game, Objective::survive);
    question.all_states = question.witness = true;
    const Answer answer = solve_by_potentials(game, question);
    EXPECT_EQ(answer.states,
              (mixed ? solve_by_improvement(game, question) : solve_by_iteration(game, question)).states);
    expect_rules_keep_credits(game, answer);
  }
}

/// On a chain of equal costs the credits are as large as they can be, so each width is tried up to its limit.
TEST(Survival, TheLargestCreditsDoNotOverflow) {
  constexpr StateId length = 30;
  for (std::int64_t bits = 45; bits < 135; ++bits) {
    const Rational cost = Rational::power_of_two(bits) - 1;
    Automaton chain;
    for (StateId state = 0; state <= length; ++state) chain.add_state(std::to_string(state));
    for (StateId state = 0; state < length; ++state) chain.add_edge(state, state + 1, chain.add_shift(-cost));
    chain.add_edge(length, length, chain.add_shift(cost));
    chain.add_edge(length, 0, chain.add_shift(-cost));
    EXPECT_EQ(solve_by_potentials(chain, Question::of(chain, Objective::survive)).least.get<Threshold>(),
              Threshold::at_least(length * cost));
  }
}

TEST(Pg, VerticesShareALongWeightOnlyIfItIsTheSame) {
  const std::string digits = "100000000000000000000";
  const std::vector<std::string> weights{digits, "-" + digits, digits, digits + "/3", digits + " /3", digits + ".5"};
  std::string text;
  for (std::size_t i = 0; i < weights.size(); ++i) text += std::to_string(i) + " " + weights[i] + " 0 0;\n";
  Source source("game.pg", text);
  const Automaton game = read_pg(source, Budget::unlimited());
  const Rational weight = number(digits);
  const std::vector<Rational> expected{weight, -weight, weight, weight / 3, weight / 3, weight + Rational(1, 2)};
  for (EdgeId id = 0; id < expected.size(); ++id) EXPECT_EQ(game.shift_of(game.update(id)), expected[id]);
  EXPECT_EQ(game.update(0), game.update(2));
}

}  // namespace
}  // namespace ergon
