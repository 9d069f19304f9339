#include <iostream>

#include "encodings/timed/grids/grid_graph.hpp"
#include "encodings/timed/references.hpp"
#include "engines/crosscheck.hpp"
#include "engines/random_network.hpp"
#include "engines/random_problem.hpp"
#include "engines/timed/overestimate.hpp"
#include "formats/tables/profile_reader.hpp"
#include "formats/temporal/ltl.hpp"
#include "formats/timed/tchecker.hpp"
#include "models/timed/swing.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

/// A random network with a random question about it.
struct TimedCase {
  TimedCase(Random& random, NetworkShape shape, bool has_profile) {
    shape.weights = !random.one_in(4);
    shape.strict = random.one_in(4);
    text = random_network(random, shape);
    Source source("m.tck", text);
    network = read_tchecker(source);
    if (has_profile) {
      const std::string table = random_profile(random);
      timing.profile = std::make_shared<const Profile>(read_profile(Source("p.csv", table)).profile);
      text += table;
    }
    question.objective = random.one_in(2) ? Objective::reach : Objective::buchi;
    question.accepting = network.accepting_locations();
    if (question.objective == Objective::buchi && random.one_in(3)) {
      const std::string formula = random_formula(random, {"a", "b", "P0", random.one_in(3) ? "dT" : "P1"}, 2);
      const std::vector<std::string> names = network.propositions();
      Source written("formula", formula);
      Formulas formulas;
      const Formulas::Id root = read_ltl(written, formulas, {names.begin(), names.end()});
      property = translate(std::move(formulas), root);
      text += " --exists '" + formula + "'";
    }
    if (random.one_in(3)) question.energy = Energy{random.between(0, 8)};
    if (random.one_in(3)) question.capacity = random.between(1, 10);
    seeks_capacity = !question.capacity && random.one_in(2);
    text += " " + to_string(question.objective) + (seeks_capacity ? " --least-capacity" : "");
    if (question.energy) text += " --energy " + to_string(question.energy->front());
    if (question.capacity) text += " --capacity " + to_string(*question.capacity);
  }

  std::string text;
  TimedNetwork network;
  Timing timing;
  Question question;
  std::unique_ptr<Property> property;
  bool seeks_capacity;
};

struct Shares {
  int unknown = 0;  ///< In thousandths of all questions.
  int ranges = 0;
};

/// No answer may contradict a fine grid or Z3, and every certificate has to prove its answer.
Shares check_against_references(std::uint64_t seed, int count, const NetworkShape& shape, bool has_profile = false) {
  Random random(seed);
  CrossChecker checker(engines(), {4, 200'000, {}, false, 100'000}, Budget::unlimited());
  Shares shares;
  count = costly_rounds(count);
  for (int i = 0; i < count; ++i) {
    const TimedCase asked(random, shape, has_profile);
    const Comparison comparison = checker.compare(TimedSemantics(asked.network, asked.timing), asked.question,
                                                  asked.seeks_capacity, asked.property.get());
    const Answer& answer = comparison.opinions.front().answer;
    EXPECT_EQ(comparison.disagreement, std::nullopt) << asked.text;
    EXPECT_EQ(comparison.certified, answer.verdict != Verdict::unknown) << asked.text;
    const bool is_range = answer.least.find<Enclosed>() != nullptr || answer.least_capacity.find<Enclosed>() != nullptr;
    shares.unknown += answer.verdict == Verdict::unknown ? 1 : 0;
    shares.ranges += is_range ? 1 : 0;
  }
  std::cout << count << " questions: " << shares.unknown << " unknown, " << shares.ranges << " ranges\n";
  return {shares.unknown * 1000 / count, shares.ranges * 1000 / count};
}

/// Every bound on a delay under a profile, against the rows one by one.
TEST(Estimates, BlocksOfRowsLieOnTheirSides) {
  Random random(7);
  for (std::uint64_t i = 0; i < rounds(200); ++i) {
    std::vector<Rational> starts;
    std::vector<Rational> rates;
    Rational period;
    for (int rows = 1 + random.below(100); rows > 0; --rows, period += random.between(1, 3)) {
      starts.push_back(period);
      rates.emplace_back(random.between(-4, 5));
    }
    const Profile profile(starts, rates, period);
    const Rational from(random.between(0, 500), 2);
    const Rational duration(random.between(1, 600), 2);
    Swing plain;
    profile.for_each_part(from, duration,
                          [&](const Rational& rate, const Rational& part) { plain.add((rate - 1) * part); });
    ASSERT_EQ(Swings(profile).over(from, duration, -1).as_steps(), plain.as_steps());

    const Rational growth(random.one_in(2) ? 1 : -1, 1000);
    const Rational capacity = random.between(20, 80);
    const auto energy_after = [&](std::int64_t bits, Side side) {
      Growth bounds(bits);
      Rational x = capacity / 2;
      bounds.for_each_delay(profile, from, duration, 0, growth, side,
                            [&](const Rational& rate, const Rational& k, const Rational& delay) {
                              if (x >= 0)
                                x = std::clamp<Rational>(round_down(bounds.after(x, rate, k, delay, side), 1, 80), -1,
                                                         capacity);
                            });
      return x < 0 ? -1 : x;
    };
    const Rational by_rows = energy_after(64, Side::below);
    ASSERT_LE(energy_after(8, Side::below), by_rows);
    ASSERT_GE(energy_after(8, Side::above), by_rows);
  }
}

TEST(Estimates, OneClock) {
  const Shares shares = check_against_references(1, 400, {});
  EXPECT_LE(shares.unknown, 20);
  EXPECT_LE(shares.ranges, 10);
}

TEST(Estimates, TwoClocks) { EXPECT_LE(check_against_references(2, 200, {.clocks = 2}).unknown, 50); }
TEST(Estimates, Twins) { EXPECT_LE(check_against_references(3, 20, {.twins = true}).unknown, 100); }
TEST(Estimates, Growth) { EXPECT_LE(check_against_references(4, 30, {.growth = true}).unknown, 100); }
TEST(Estimates, Profiles) { EXPECT_LE(check_against_references(5, 40, {}, true).unknown, 100); }

Threshold least_energy(const Automaton& model, const Question& question) {
  return solve(Problem(model, question)).least.get<Threshold>();
}

/// The search stops early, so here each estimate is held against the plain grid on its own.
TEST(Estimates, EachLiesOnItsSideOfAPlainGrid) {
  constexpr int divisions = 4;
  Random random(6);
  int compared = 0;
  for (int i = 0; i < costly_rounds(200); ++i) {
    const bool has_growth = i % 5 == 0;
    TimedCase one(random, {.clocks = i % 8 == 1 ? 1 : 1 + i % 3, .growth = has_growth, .twins = i % 8 == 1}, i % 7 < 2);
    one.question.energy.reset();
    const TimedSemantics semantics(one.network, one.timing);
    const TimedQuestion asked{semantics, one.question, one.property.get()};
    try {
      const auto [model, question] = on_a_grid(asked, divisions);
      const Threshold plain = least_energy(model, question);
      const GridGraph grid(asked, {.unit = Rational(1, divisions), .bits = 48, .most_states = 50'000});
      const GridQuestion posed(grid, asked);
      const Threshold quick = posed.lift(solve(Problem(posed.model(), posed.question()))).least.get<Threshold>();
      // The plain grid leaves out large clocks if there are differences, and rounds growth more coarsely.
      const bool is_same_grid = !has_growth && one.text.find("-x") == std::string::npos &&
                                one.text.find("-y") == std::string::npos && one.text.find("-z") == std::string::npos;
      ASSERT_TRUE(is_same_grid ? quick == plain : quick <= plain) << one.text << "\n" << quick << " " << plain;

      const Rational unit = ClockBounds(semantics).unit() / (1 + i % 2);
      const Overestimate over(asked, Sought::energy, {},
                              {.unit = unit,
                               .forgets = random.one_in(3),
                               .horizon = random.one_in(4) ? std::optional(random.below(40U)) : std::nullopt},
                              50'000);
      ASSERT_LE(over.shown_by(solve(Problem(over.model(), over.question()))), quick) << one.text;
      if (one.question.capacity && !quick.is_never()) {
        // The capacity of the question works, so not all below a slightly larger one fail.
        TimedQuestion sized = asked;
        sized.question.energy = Energy{quick.bound()};
        const Threshold larger =
            Threshold::at_least(std::exchange(sized.question.capacity, {}).value() + Rational(1, 4));
        const Overestimate below(sized, Sought::capacity, larger, {.unit = unit}, 50'000);
        ASSERT_EQ(solve(Problem(below.model(), below.question())).verdict, Verdict::yes) << one.text;
      }
      ++compared;
    } catch (const LimitReached&) {
      // The grid is too large for a quick test.
    }
  }
  EXPECT_GT(compared, costly_rounds(150));
}

}  // namespace

}  // namespace ergon
