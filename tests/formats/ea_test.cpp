#include "algebra/generate/random_model.hpp"
#include "models/automaton/classify.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

std::string effect(const std::string& text, const std::string& header = "") {
  return spell_effect(read_ea(header + "state a initial\na -> b : " + text), 0);
}

testing::AssertionResult refuses(const std::string& text, const std::string& part) {
  return fails_with([&] { read_ea(text); }, part);
}

testing::AssertionResult refuses_effect(const std::string& text, const std::string& part) {
  return refuses("state a initial\na -> b : " + text, part);
}

TEST(EaReader, ReadsEverySpellingOfAnEffect) {
  for (const char* text :
       {"-12", "- 12", "x - 12", "x-12 # note", "(-12)", "-24/2", "-12 + x", "x - 12 if x >= 12", "-1.2e1"}) {
    EXPECT_EQ(effect(text), "-12") << text;
  }
  EXPECT_EQ(effect("5"), "+5");
  EXPECT_EQ(effect("x + 0.1"), "+1/10");
  EXPECT_EQ(effect("-10000000000000000000000"), "-10000000000000000000000");
  EXPECT_EQ(effect("3/2*x - 5/2"), effect("1.5 x - 2.5"));
  EXPECT_EQ(effect("2(x - 1)"), "2x - 2 if x >= 1");
  EXPECT_EQ(effect("x/3"), "1/3*x");
  EXPECT_EQ(effect("x if 2 <= x"), "x if x >= 2");
  EXPECT_EQ(effect("x if 4.5 >= x > 2 | inf if x > 4.5"), "x if 2 < x <= 9/2 | inf if x > 9/2");
  EXPECT_EQ(effect("(-1, +1)", "energy x y\n"), "(-1, +1)");
  EXPECT_EQ(effect("y := 2y if y >= 3 ; x := x/2", "energy x y z\n"), "x := 1/2*x ; y := 2y if y >= 3");
  EXPECT_EQ(effect("2e+1", "energy e\n"), "2*e + 1");
}

TEST(EaReader, ReadsStates) {
  const Automaton model = read_ea(
      "energy p=1 q=3/2\nstate W initial accepting labels=work,busy\nW->state\nstate -> \"a b\"\nstate state "
      "adversary");
  EXPECT_EQ(model.initial_energy(), (Energy{1, Rational(3, 2)}));
  EXPECT_EQ(model.state_count(), 3U);
  EXPECT_EQ(model.states_called("busy"), std::vector<StateId>{0});
  EXPECT_EQ(model.adversary(), (StateSet{false, true, false}));
  EXPECT_EQ(model.name(2), "a b");
}

TEST(EaReader, Classifies) {
  const auto class_of = [](const std::string& text) {
    return function_class_name(classify(read_ea("state a initial\na -> a : " + text)));
  };
  EXPECT_EQ(class_of("-10^30"), "integer");
  EXPECT_EQ(class_of("1/2"), "rational");
  EXPECT_EQ(class_of("x if x >= 1"), "piecewise affine");
  EXPECT_EQ(class_of("x/2"), "flat");
  EXPECT_EQ(class_of("x^2 + x"), "polynomial");
  EXPECT_TRUE(classify(read_ea("energy x y\nstate a initial\na -> a : x := 2x - 3")).is_discrete());
  EXPECT_FALSE(classify(read_ea("energy x y\nstate a initial\na -> a : (1/2, 0)")).is_discrete());
}

TEST(EaReader, NamesThePlaceAndTheCure) {
  EXPECT_TRUE(refuses(
      "state é initail",
      "<text>:1:9: error: unknown attribute 'initail'; did you mean 'initial'?\n  state é initail\n          ^"));
  EXPECT_TRUE(refuses("\nstat a initial", ":2:1: error: unknown statement 'stat'; did you mean 'state'?"));
  EXPECT_TRUE(refuses("a -> b", "no initial state"));
  EXPECT_TRUE(refuses("", "no initial state"));
  EXPECT_TRUE(refuses("state a initial\nstate b initial", ":2:9: error: 'a' is initial already"));
  EXPECT_TRUE(refuses("a -> b\nenergy x y", "before the first edge"));
  EXPECT_TRUE(refuses("energy x=1 y", "every variable or to none"));
  EXPECT_TRUE(refuses("energy x=1,5", "decimal comma"));
  EXPECT_TRUE(refuses("energy x y\na -> b : x := y", "that variable alone"));
  EXPECT_TRUE(refuses("energy x y\na -> b : (1, 2, 3)", "3 constants, but the model has 2 variables"));
  EXPECT_TRUE(refuses("a ->", "the edge's target"));
  EXPECT_TRUE(refuses_effect("x - 1,5", ":2:15: error: a decimal comma"));
  EXPECT_TRUE(refuses_effect("-1 000", "no spaces"));
  EXPECT_TRUE(refuses_effect("x / 0", "division by zero"));
  EXPECT_TRUE(refuses_effect("y + 1", "unknown name 'y'"));
  EXPECT_TRUE(refuses_effect("", "the edge's effect"));
}

TEST(EaReader, RefusesBadFunctionsWithTwoPoints) {
  EXPECT_TRUE(refuses_effect("x if x < 2", "defined at 1 and not at 2"));
  EXPECT_TRUE(refuses_effect("x + 5 if x < 2 | x", "is 6 at 1 and 2 at 2"));
  EXPECT_TRUE(refuses_effect("inf if x < 2 | x", "is inf at 0 and 3 at 3"));
  EXPECT_TRUE(refuses_effect("3 if x > 1", "'x := 3 if x > 1'"));
  EXPECT_TRUE(refuses_effect("-12 if x > 20", "write 'x - 12'"));
}

TEST(EaReader, HasLimits) {
  EXPECT_TRUE(refuses_effect(std::string(100000, '(') + "x", "nested more than"));
  EXPECT_TRUE(refuses_effect(std::string(100000, '-') + "x", "nested more than"));
  EXPECT_TRUE(refuses_effect("x^1000000", "degree at most"));
  EXPECT_TRUE(refuses_effect("x + 9^999999999", "digits"));
  EXPECT_TRUE(refuses_effect("x + 1e999999999", "digits"));
  EXPECT_TRUE(refuses_effect(std::string(100001, '7'), "digits"));
}

TEST(EaReader, WarnsOfAMisspeltState) {
  Source source("m.ea", "state start initial\nstate gaol accepting\nstart -> goal");
  read_ea(source);
  ASSERT_EQ(source.warnings().size(), 1U);
  EXPECT_NE(source.warnings()[0].find("m.ea:2:12: warning: no edge touches the state 'gaol'; did you mean 'goal'?"),
            std::string::npos);
}

TEST(EaWriter, RoundTrips) {
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    Automaton model = random_model(random, 5, RandomUpdates::piecewise);
    model.add_label(model.add_state(random.pick<std::string>({"a#b", "x -> y", "q\"\\", "state", "→", "-"})), "l m");
    const Automaton copy = read_ea(to_ea(model));
    ASSERT_EQ(copy.state_count(), model.state_count());
    ASSERT_EQ(copy.edge_count(), model.edge_count());
    ASSERT_EQ(copy.name(copy.states_called("l m").at(0)), model.name(model.state_count() - 1));
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      ASSERT_EQ(copy.name(copy.edge(id).source), model.name(model.edge(id).source));
      ASSERT_EQ(copy.function_of(copy.update(id)).affine(), model.function_of(model.update(id)).affine());
    }
  }
}

TEST(Expression, RefusesWhatHasNoValue) {
  EXPECT_TRUE(fails_with([] { evaluate("stra(x)"); }, "did you mean 'star'?"));

  EXPECT_TRUE(fails_with([] { evaluate("star(omega(x))"); }, "found a threshold"));
  EXPECT_TRUE(fails_with([] { evaluate("max(x"); }, "expected ')'"));
}

}  // namespace
}  // namespace ergon
