#include "algebra/generate/families.hpp"
#include "algebra/generate/random_model.hpp"
#include "algebra/solvers/plain_search.hpp"
#include "algebra/solvers/solve.hpp"
#include "models/automaton/classify.hpp"
#include "tests/helpers.hpp"
#include "tests/laws.hpp"

namespace ergon {
namespace {

TEST(Real, LazyComparisonsAgreeWithMinimalPolynomials) {
  Random random(1);
  const Polynomial square({0, 0, 1});
  const auto draw = [&] {
    Real x = random.between(0, 4);
    for (std::int64_t steps = random.between(1, 3); steps > 0; --steps) {
      x = random.one_in(4) ? evaluate(square, x + 1) : Real::solve(square, x + random.between(0, 2), 0, nullptr);
    }
    return x;
  };
  for (int i = 0; i < 500; ++i) {
    const Real a = draw();
    const Real b = draw();
    const auto order = a <=> b;  // Before they know their exact values.
    ASSERT_TRUE(order == (a.exact() <=> b.exact())) << a << " and " << b;
    const Enclosure near = a.enclose(70);
    ASSERT_TRUE(ExactReal(near.low) <= a.exact() && a.exact() <= ExactReal(near.high) &&
                near.high - near.low <= Rational::power_of_two(-70));
  }
  const Real two = Real::solve(square, 2, 0, nullptr);
  EXPECT_EQ(Real::solve(square, 8, 0, nullptr), two + Real::roots(Polynomial({-2, 0, 1})).back());
  EXPECT_EQ(to_string(two), "root(x^2 - 2, 2)");
  EXPECT_EQ(to_decimal(two), "1.414213562373095");
}

TEST(Real, SpellingAgreesWithAllRootsFromFlint) {
  Random random(3);
  const auto fraction = [&](std::int64_t low) { return Rational(random.between(low, 9), random.between(1, 3)); };
  for (int i = 0; i < 300; ++i) {
    Real x = random.one_in(2) ? fraction(0) : Real::roots(Polynomial({1, -random.between(3, 90), 0, 1})).back();
    for (std::int64_t steps = random.between(1, 2); steps > 0; --steps) {
      const Polynomial p({0, random.one_in(2) ? 0 : fraction(0), fraction(1), random.one_in(4) ? 1 : 0});
      x = random.one_in(5) ? evaluate(p, x) : Real::solve(p, x + fraction(0), 0, nullptr);
    }
    for (const Real& y : {x * fraction(1) - fraction(0), x * -fraction(1)}) {
      const Polynomial minimal = y.minimal_polynomial();
      const std::size_t rank = y.rank();
      ASSERT_EQ(minimal, y.exact().minimal_polynomial()) << y;
      ASSERT_TRUE((ExactReal::roots(minimal).at(rank - 1) <=> y.exact()) == 0) << y;
    }
  }
}

TEST(Real, RootsAgreeWithFlint) {
  Random random(4);
  const auto draw = [&] {
    std::vector<Rational> coefficients;
    for (std::int64_t count = random.between(2, 5); count > 0; --count)
      coefficients.emplace_back(random.between(-9, 9) * (random.one_in(9) ? 1'000'003 : 1), random.between(1, 2));
    return Polynomial(coefficients);
  };
  for (int i = 0; i < 300; ++i) {
    const Polynomial factor = draw();
    const Polynomial p = factor * (random.one_in(3) ? factor : draw()) * draw();
    const std::vector<Real> roots = Real::roots(p);
    const std::vector<ExactReal> expected = ExactReal::roots(p);
    ASSERT_EQ(roots.size(), expected.size()) << to_string(p);
    for (std::size_t k = 0; k < roots.size(); ++k) {
      const Enclosure near = roots[k].enclose(70);
      ASSERT_TRUE(ExactReal(near.low) <= expected[k] && expected[k] <= ExactReal(near.high)) << to_string(p);
      ASSERT_EQ(roots[k].minimal_polynomial(), expected[k].minimal_polynomial());
    }
  }
}

TEST(Real, CloseRootsOfOnePolynomialAreNoTie) {
  const Rational large = Rational::power_of_two(200);
  const Polynomial p({-2, 4 * large, -2 * large * large, 0, 0, 1});  // Mignotte's: two roots near 1 / large.
  const std::vector<Real> roots = Real::roots(p);
  EXPECT_LT(roots.at(0), roots.at(1));
  EXPECT_EQ(roots.at(1), Real::roots(p).at(1));
  EXPECT_EQ(Real::roots(compose(p, Polynomial({0, -1}))).back() * -1, roots.at(0));
}

TEST(Real, EnclosuresOfHugeAndTinySolutionsHold) {
  const Polynomial cube({0, 0, 0, 1});
  for (const std::int64_t bits : {30'000, -30'000}) {
    const Rational y = 3 * Rational::power_of_two(bits);
    const Enclosure near = Real::solve(cube, y, 0, nullptr).enclose(20'000);
    EXPECT_TRUE(cube(near.low) < y && y < cube(near.high) && near.high - near.low <= Rational::power_of_two(-20'000));
  }
}

TEST(Real, TightClustersOfRootsAreSpelt) {
  const Polynomial p({-*Rational::parse("1" + std::string(90, '0')), 1, 0, 0, 0, 0, 0, 0, 1});
  const Real x = Real::solve(p, Real::solve(p, 0, 0, nullptr), 0, nullptr);
  EXPECT_EQ(x.minimal_polynomial(), compose(p, p));
  EXPECT_EQ(x.rank(), 4U);
}

TEST(PolynomialFunction, SatisfiesTheLaws) {
  Random random(2);
  for (int i = 0; i < 150 && !HasFailure(); ++i) {
    const PolynomialFunction f = random_polynomial_function(random);
    const PolynomialFunction g = random_polynomial_function(random);
    expect_laws<EnergyAlgebra<PolynomialFunction>>(f, g, random_polynomial_function(random));
    const PolynomialFunction both = compose(g, f);
    EXPECT_EQ(evaluate(to_string(both)), to_string(both));
    for (int half = 0; half < 10; ++half) {
      const Real x = Rational(half, 2);
      EXPECT_EQ(both(x), g(f(x)));
      EXPECT_EQ(max(f, g)(x), std::max(f(x), g(x)));
    }
  }
}

TEST(PolynomialFunction, ValidityIsDecidedExactly) {
  const auto class_of = [](const std::string& text) {
    return function_class_name(classify(read_ea("state a initial\na -> a : " + text)));
  };
  EXPECT_EQ(class_of("x^2 - 1"), "polynomial");
  EXPECT_EQ(class_of("x^2 if x >= 1/2"), "polynomial");
  EXPECT_EQ(class_of("x^2 if x >= 0.499999999999999999999"), "flat polynomial");
  EXPECT_EQ(class_of("(x - 1)^3 + x + 1"), "polynomial");
  EXPECT_EQ(class_of("(x - 1)^3 + 1"), "flat polynomial");
  EXPECT_EQ(class_of("x if x > root(x^2 - 4, 2)"), "piecewise affine");
  EXPECT_TRUE(fails_with([&] { class_of("x^2 - 2x + 5"); }, "never fall, but this one is"));
  EXPECT_TRUE(fails_with([&] { class_of("x^2 + x if x < root(x^2 - 2, 2) | x + 1"); }, "never fall"));
  EXPECT_TRUE(fails_with([&] { class_of("x if x > root(x^2 + 1, 1)"); }, "0 real roots"));
  EXPECT_TRUE(fails_with([&] { class_of("x^65"); }, "degree at most 64"));
}

TEST(PolynomialModels, ThresholdsAgreeWithAPlainSearchInRationals) {
  Random random(3);
  int irrational = 0;
  for (int i = 0; i < 600; ++i) {
    const Automaton model = random_model(random, 4, RandomUpdates::polynomial);
    if (!classify(model).polynomial) continue;
    SCOPED_TRACE(to_ea(model));
    Question question = Question::of(model, i % 2 == 0 ? Objective::reach : Objective::buchi);
    question.witness = true;
    const RealThreshold least = solve_by_graph(model, question).least.get<RealThreshold>();
    if (i % 3 == 0) {
      ASSERT_EQ(solve_by_matrix(model, question).least.get<RealThreshold>(), least);
      ASSERT_EQ(to_ea(read_ea(to_ea(closure_of(model)))).size(), to_ea(closure_of(model)).size());
    }
    irrational += least.bound().rational() ? 0 : 1;
    const Enclosure near = least.bound().enclose(40);
    for (const Rational& energy :
         {near.low - Rational::power_of_two(-40), near.low, near.high, near.high + Rational::power_of_two(-40)}) {
      if (energy < 0) continue;
      question.energy = Energy{energy};
      ASSERT_EQ(solve_plainly(model, question), verdict_of(least.contains(energy))) << energy;
      ASSERT_EQ(static_cast<bool>(solve_by_graph(model, question).witness), least.contains(energy));
    }
  }
  EXPECT_GT(irrational, 30);
}

TEST(PolynomialModels, TenSquaringsNeedNoPolynomialOfDegree1024) {
  const Family& family = *std::ranges::find(families(), "quadratic", &Family::name);
  const Automaton model = family.generate({.states = 40, .edges = 100});
  Question question = Question::of(model, Objective::buchi);
  question.witness = true;
  const RealThreshold least = solve_by_graph(model, question).least.get<RealThreshold>();
  EXPECT_THROW(least.bound().exact(), LimitReached);
  question.energy = Energy{least.bound().enclose(100).low};
  EXPECT_EQ(solve_by_graph(model, question).verdict, Verdict::no);
  EXPECT_THROW(solve_by_matrix(model, question), LimitReached);
}

}  // namespace
}  // namespace ergon
