#include "algebra/generate/random_model.hpp"
#include "models/function/definition.hpp"
#include "tests/helpers.hpp"
#include "tests/laws.hpp"

namespace ergon {
namespace {

/// A grid, and each break point with its two sides.
std::vector<Rational> probes(const Piecewise<Affine>& f) {
  std::vector<Rational> points;
  for (int i = 0; i < 30; ++i) points.emplace_back(i, 2);
  std::vector<Rational> breaks{f.unbounded_from().bound()};
  for (const auto& piece : f.pieces()) breaks.push_back(piece.from.bound());
  for (const Rational& x : breaks) points.insert(points.end(), {x, x + Rational(1, 1000), abs(x - Rational(1, 1000))});
  return points;
}

TEST(EnergyFunction, SatisfiesTheLaws) {
  Random random(1);
  for (int i = 0; i < 2000 && !HasFailure(); ++i) {
    const EnergyFunction f = random_energy_function(random);
    const EnergyFunction g = random_energy_function(random);
    expect_laws<EnergyAlgebra<EnergyFunction>>(f, g, random_energy_function(random));
  }
}

TEST(EnergyFunction, OperationsAgreeWithEvaluation) {
  Random random(2);
  for (int i = 0; i < 1000; ++i) {
    const EnergyFunction f = random_energy_function(random);
    const EnergyFunction g = random_energy_function(random);
    const EnergyFunction both = compose(g, f);
    const EnergyFunction better = max(f, g);
    const Threshold u(Rational(random.between(0, 20), 2), random.one_in(2));
    for (const Rational& x : probes(both)) ASSERT_EQ(both(x), g(f(x))) << g << " after " << f << " at " << x;
    for (const Rational& x : probes(better)) ASSERT_EQ(better(x), std::max(f(x), g(x))) << f << " or " << g;
    for (const Rational& x : probes(EnergyFunction(Piecewise<Affine>({}, f.preimage(u))))) {
      ASSERT_EQ(f.preimage(u).contains(x), f(x).meets(u)) << f << " into " << u << " at " << x;
    }
    for (const Rational& x : probes(star(f))) {
      ASSERT_EQ(star(f)(x), f(x) > Level(x) ? Level::unbounded() : Level(x)) << f << " at " << x;
      ASSERT_EQ(omega(f).contains(x), f(x) >= Level(x)) << f << " at " << x;
    }
    ASSERT_FALSE(flat_point(both) || flat_point(better));
    ASSERT_EQ(evaluate(to_string(better)), to_string(better));
  }
}

TEST(EnergyFunction, KnownValues) {
  EXPECT_EQ(evaluate("max(x + 1, 2x)"), "x + 1 if x < 1 | 2x if x >= 1");
  EXPECT_EQ(evaluate("then(x - 1, x + 1)"), "x if x >= 1");
  EXPECT_EQ(evaluate("compose(x + 1 if x < 3 | x + 2, 2x)"), "2x + 1 if x < 3/2 | 2x + 2 if x >= 3/2");
  EXPECT_EQ(evaluate("star(2x - 2)"), "x if x <= 2 | inf if x > 2");
  EXPECT_EQ(evaluate("omega(2x - 2)"), ">=2");
  EXPECT_EQ(evaluate("omega(x - 1)"), "never");
  EXPECT_EQ(evaluate("preimage(inf if x > 1, never)"), "never");
  EXPECT_EQ(evaluate("preimage(x if x <= 2 | x + 5, >=4)"), ">2");
}

TEST(EnergyFunction, HasOneRepresentation) {
  EXPECT_EQ(evaluate("x if x < 1 | 1 if x = 1 | x"), "x");
  EXPECT_EQ(evaluate("x + 1 if x <= 1 | 2x"), evaluate("2x if x >= 1 | x + 1"));
  EXPECT_EQ(evaluate("x if x < 1 | 3x - 1 if x = 1 | x + 2"), evaluate("x if x < 1 | 2 if x = 1 | x + 2"));
  EXPECT_THROW(EnergyFunction(Piecewise<Affine>({{Threshold::always(), {Rational(1, 2), 0}}}, {})),
               std::invalid_argument);
}

TEST(Definition, FirstClauseWinsAndFaultsAreFound) {
  Random random(3);
  int valid = 0;
  for (int i = 0; i < 4000; ++i) {
    std::vector<Clause<Affine>> clauses(1 + random.below(3U));
    for (Clause<Affine>& clause : clauses) {
      if (!random.one_in(8)) clause.value = Affine{random.pick<int>({-1, 0, 1, 1, 1, 2}), random.between(-2, 2)};
      if (random.one_in(2)) clause.from = Threshold(random.between(0, 4), random.one_in(2));
      if (random.one_in(2)) clause.end = Threshold(random.between(0, 4), random.one_in(2));
    }
    const auto plain = [&](const Rational& x) {
      for (const auto& [value, from, end] : clauses) {
        if (!from.contains(x) || end.contains(x)) continue;
        return !value ? Level::unbounded() : ((*value)(x) < 0 ? Level() : Level((*value)(x)));
      }
      return Level();
    };
    bool never_falls = plain(8).is_defined();
    for (int step = 0; step < 64; ++step) {
      const Level here = plain(Rational(step, 8));
      const Level next = plain(Rational(step + 1, 8));
      never_falls = never_falls && here <= next;
    }
    if (!never_falls) {
      ASSERT_THROW(define(clauses), InvalidFunction);
      continue;
    }
    ++valid;
    const Piecewise<Affine> f = define(clauses);
    for (const Rational& x : probes(f)) ASSERT_EQ(f(x), plain(x)) << f;
  }
  EXPECT_GT(valid, 1000);
}

}  // namespace
}  // namespace ergon
