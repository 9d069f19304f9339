#include "models/automaton/replay.hpp"

#include "algebra/generate/random_model.hpp"
#include "models/automaton/pumping.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

testing::AssertionResult refuses(const std::string& file, Objective objective, const Witness& witness,
                                 const std::string& part) {
  const Automaton model = read_case(file);
  return fails_with<InvalidWitness>([&] { replay(model, Question::of(model, objective), witness); }, part);
}

TEST(Replay, RefusesWhatIsNoRun) {
  const auto take = [](EdgeId edge) { return Step::take(edge); };
  const Objective buchi = Objective::buchi;
  EXPECT_TRUE(refuses("car.ea", buchi, {{11}, {}, {take(0), take(1)}}, "step 1 of the cycle: edge 0 is disabled"));
  EXPECT_TRUE(refuses("car.ea", buchi, {{12}, {}, {take(1)}}, "does not leave W"));
  EXPECT_TRUE(refuses("car.ea", buchi, {{12}, {}, {take(7)}}, "does not leave W"));
  EXPECT_TRUE(refuses("car.ea", buchi, {{12}, {}, {}}, "no accepting state"));
  EXPECT_TRUE(refuses("car.ea", buchi, {{12}, {take(0)}, {Step::take(2U, 5)}}, "no accepting state"));
  EXPECT_TRUE(refuses("car.ea", buchi, {{12}, {take(0)}, {take(1)}}, "does not end where it began"));
  EXPECT_TRUE(refuses("car.ea", buchi, {{12}, {take(0), take(2)}, {}}, "needs a choice"));
  EXPECT_TRUE(refuses("pump_then_drain.ea", buchi, {{5}, {take(1)}, {take(2)}}, "less energy"));
  EXPECT_TRUE(refuses("dip.ea", Objective::reach, {{1}, {take(0)}, {}}, "does not end in an accepting state"));
  const Step one_too_few = Step::repeat(number("999999999999999999999999999999"), {take(0)});
  EXPECT_TRUE(refuses("slow_pump.ea", Objective::reach, {{0}, {one_too_few, take(1)}, {}}, "step 2 of the prefix"));
  EXPECT_TRUE(refuses("dip.ea", Objective::reach, {{5}, {Step::repeat(2, {take(0)}), take(1)}, {}}, "no cycle"));
}

TEST(Pumping, AgreesWithUnrolling) {
  Random random(1);
  for (int i = 0; i < 1000; ++i) {
    const EnergyFunction f = random_energy_function(random);
    const Rational start(random.between(0, 24), 4);
    const std::int64_t count = random.between(1, 12);
    Level plain(start);
    for (std::int64_t pass = 0; pass < count; ++pass) plain = f(plain);
    Pumping pumping([&](const Rational& x) { return f(x); }, start, Budget::unlimited());
    ASSERT_EQ(pumping.run(count), plain.is_defined()) << f << " from " << start;
    if (!plain.is_defined()) continue;
    ASSERT_TRUE(pumping.is_exact());
    ASSERT_EQ(pumping.level(), plain) << f << " from " << start;
  }
}

TEST(Pumping, GivesALowerBoundOnLongUnevenRuns) {
  Pumping pumping([](const Rational& x) { return Level(2 * x); }, 1, Budget::unlimited());
  ASSERT_TRUE(pumping.run(5000));
  EXPECT_FALSE(pumping.is_exact());
  EXPECT_LE(pumping.level().value(), Rational::power_of_two(5000));
  EXPECT_GT(pumping.level().value(), Rational::power_of_two(4096));
}

}  // namespace
}  // namespace ergon
