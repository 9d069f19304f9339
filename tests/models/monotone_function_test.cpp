#include "algebra/generate/random_model.hpp"
#include "tests/helpers.hpp"
#include "tests/laws.hpp"

namespace ergon {
namespace {

/// Results of the operations too, since those have limits that are not attained.
MonotoneFunction any_function(Random& random) {
  const MonotoneFunction f = random_monotone_function(random);
  return random.one_in(3) ? compose(random_monotone_function(random), star(f)) : f;
}

TEST(MonotoneFunctions, ObeyTheLawsOfTheAlgebra) {
  Random random(1);
  for (int i = 0; i < 2000 && !HasFailure(); ++i) {
    const MonotoneFunction f = any_function(random);
    const MonotoneFunction g = any_function(random);
    const MonotoneFunction h = any_function(random);
    SCOPED_TRACE(to_string(f) + "\n" + to_string(g) + "\n" + to_string(h));
    expect_laws<EnergyAlgebra<MonotoneFunction>>(f, g, h);
  }
}

TEST(MonotoneFunctions, HaveThePointwiseMeaning) {
  Random random(2);
  for (int i = 0; i < 1000 && !HasFailure(); ++i) {
    const MonotoneFunction f = any_function(random);
    const MonotoneFunction g = any_function(random);
    SCOPED_TRACE(to_string(f) + "\n" + to_string(g));
    EXPECT_EQ(evaluate(f.domain().is_never() ? "0" : to_string(f)), f.domain().is_never() ? "0" : to_string(f));
    const MonotoneFunction both = compose(g, f);
    const MonotoneFunction better = max(f, g);
    const MonotoneFunction repeated = star(f);
    for (Rational x = 0; x < 12; x += Rational(1, 2)) {
      EXPECT_EQ(both(x), g(f(x)));
      EXPECT_EQ(better(x), std::max(f(x), g(x)));
      // Forty passes come within 2^-20 of any limit, and pass 20 if there is none.
      Level best(x);
      for (int pass = 0; pass < 40; ++pass) best = std::max(best, f(best));
      EXPECT_LE(best, repeated(x));
      EXPECT_GT(best, repeated(x).is_unbounded() ? Level(x) : Level(repeated(x).value() - Rational::power_of_two(-20)));
    }
  }
}

TEST(MonotoneFunctions, AreSpeltWithMinMaxAndBelow) {
  EXPECT_EQ(evaluate("min(x + 40, x/2 + 50)"), "x + 40 if x < 20 | 1/2*x + 50 if x >= 20");
  EXPECT_EQ(evaluate("max(x, 5) + 1 if x > 2"), "6 if 2 < x < 5 | x + 1 if x >= 5");
  EXPECT_EQ(evaluate("0.5 min(2x, max(x + 1, 4), 10)"), evaluate("x if x < 2 | 2 if x < 3 | x/2 + 1/2 if x < 9 | 5"));
  EXPECT_EQ(evaluate("star(x/2 + 5)"), "below 10 if x < 10 | x if x >= 10");
  EXPECT_EQ(evaluate("then(star(x/2 + 5), x - 10)"), "x - 10 if x >= 10");
  EXPECT_EQ(evaluate("omega(x/2 if x > 0)"), ">0");
  EXPECT_EQ(evaluate("then(inf, min(x, 7))"), "7");
  EXPECT_TRUE(fails_with([] { evaluate("min(x, 10 - x)"); }, "never fall"));
  EXPECT_TRUE(fails_with([] { evaluate("5 if x < 1 | below 5"); }, "5 at 1/2 and below 5 at 2"));
  EXPECT_TRUE(fails_with([] { evaluate("min(x + 0,5, 9)"); }, "decimal comma"));
}

}  // namespace

}  // namespace ergon
