#include <gmpxx.h>

#include "core/random.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

/// Near the powers of two at which machine words overflow.
mpz_class edgy_integer(Random& random) {
  const mpz_class power = mpz_class(1) << random.pick<unsigned>({0, 2, 31, 32, 62, 63, 64, 126, 127});
  return power * random.pick<int>({1, 1, 3, 6}) + random.between(-2, 2);
}

mpq_class edgy_rational(Random& random) {
  mpq_class value(edgy_integer(random) * (random.one_in(2) ? 1 : -1),
                  random.one_in(2) ? mpz_class(1) : abs(edgy_integer(random)) + 1);
  value.canonicalize();
  return value;
}

TEST(Rational, AgreesWithGmpAroundOverflow) {
  Random random(1);
  for (int i = 0; i < 30000; ++i) {
    const mpq_class p = edgy_rational(random);
    const mpq_class q = edgy_rational(random);
    const Rational a = number(p.get_str());
    const Rational b = number(q.get_str());
    const auto same = [](const Rational& ours, const mpq_class& theirs) {
      const Rational parsed = number(theirs.get_str());
      return to_string(ours) == theirs.get_str() && ours == parsed && ours.hash() == parsed.hash();
    };
    ASSERT_TRUE(same(a + b, p + q) && same(a - b, p - q) && same(a * b, p * q) && same(-a, -p)) << a << ", " << b;
    ASSERT_TRUE(q == 0 || same(a / b, p / q)) << a << ", " << b;
    ASSERT_EQ(a < b, p < q);
    ASSERT_EQ(a == b, p == q);
    ASSERT_TRUE(floor(a).is_integer() && floor(a) <= a && a < floor(a) + 1) << a;
  }
}

TEST(Rational, ReturnsToMachineWords) {
  const Rational big = Rational(INT64_MAX) + 1;
  EXPECT_FALSE(big.to_int64());
  EXPECT_EQ((big - 1).to_int64(), INT64_MAX);
  EXPECT_EQ(-Rational(INT64_MIN), big);
  EXPECT_EQ(to_string(Rational(UINT64_MAX)), "18446744073709551615");
}

TEST(Rational, ParsesExactly) {
  EXPECT_EQ(number("0.1") * 10, 1);
  EXPECT_EQ(number("-6/4"), Rational(3, -2));
  EXPECT_EQ(number("010"), 10);
  EXPECT_EQ(number("0000000000000000000000010"), 10);
  for (const char* text : {"", "-", "1/0", "1.", "1/2/3", "1,5", "x"}) EXPECT_FALSE(Rational::parse(text)) << text;
  EXPECT_THROW(Rational(1, 0), std::domain_error);
}

TEST(Rational, RoundsDown) {
  EXPECT_EQ(to_decimal(Rational(2, 3), 3), "0.666");
  const Rational third(1, 3);
  EXPECT_LT(round_down(third, 1, 20), third);
  EXPECT_GT(round_down(third, 1, 20), number("0.33333"));
}

}  // namespace
}  // namespace ergon
