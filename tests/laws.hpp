#pragma once

#include <gtest/gtest.h>

#include "algebra/matrix/kleene.hpp"

namespace ergon {

/// The identities of an idempotent Conway semiring with a Conway semimodule, on three elements.
template <KleeneAlgebra K>
void expect_laws(const typename K::Element& f, const typename K::Element& g, const typename K::Element& h) {
  const typename K::Element zero{};
  const auto plus = K::plus;
  const auto times = K::times;
  const auto star = K::iterate;
  EXPECT_EQ(plus(f, plus(g, h)), plus(plus(f, g), h));
  EXPECT_EQ(plus(f, g), plus(g, f));
  EXPECT_EQ(plus(f, f), f);
  EXPECT_EQ(plus(f, zero), f);
  EXPECT_EQ(times(f, times(g, h)), times(times(f, g), h));
  EXPECT_EQ(times(f, K::one()), f);
  EXPECT_EQ(times(K::one(), f), f);
  EXPECT_EQ(times(f, zero), zero);
  EXPECT_EQ(times(zero, f), zero);
  EXPECT_EQ(times(f, plus(g, h)), plus(times(f, g), times(f, h)));
  EXPECT_EQ(times(plus(f, g), h), plus(times(f, h), times(g, h)));

  EXPECT_EQ(star(f), plus(K::one(), times(f, star(f))));
  EXPECT_EQ(star(plus(g, f)), times(star(times(star(g), f)), star(g)));
  EXPECT_EQ(star(times(g, f)), plus(times(g, times(star(times(f, g)), f)), K::one()));

  const typename K::Vector u = K::forever(h);
  const typename K::Vector v = K::forever(times(g, h));
  EXPECT_EQ(K::act(u, times(g, f)), K::act(K::act(u, g), f));
  EXPECT_EQ(K::act(u, K::one()), u);
  EXPECT_EQ(K::act(u, zero), typename K::Vector{});
  EXPECT_EQ(K::act(K::join(u, v), f), K::join(K::act(u, f), K::act(v, f)));
  EXPECT_EQ(K::act(u, plus(f, g)), K::join(K::act(u, f), K::act(u, g)));

  EXPECT_EQ(K::forever(times(g, f)), K::act(K::forever(times(f, g)), f));
  const typename K::Element round = times(g, star(f));
  EXPECT_EQ(K::forever(plus(f, g)), K::join(K::act(K::forever(f), star(round)), K::forever(round)));
}

}  // namespace ergon
