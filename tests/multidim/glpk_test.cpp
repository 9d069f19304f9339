#include "multidim/linear/glpk.hpp"

#include <glpk.h>
#include <gtest/gtest.h>

#include "multidim/cover/cover.hpp"
#include "multidim/cover/state_equation.hpp"
#include "tests/net_helpers.hpp"

namespace ergon {
namespace {

/// Only an invariant shows at once that the target is out of reach.
Net five_tokens() {
  return spec("vars p q rules p >= 1 -> p' = p - 1, q' = q + 1; init p = 5, q = 0 target q >= 6").net;
}

TEST(Glpk, AnErrorIsASilentException) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  Glpk glpk;
  glp_prob* problem = glpk(glp_create_prob);
  EXPECT_THROW(glpk(glp_add_rows, problem, -1), GlpkError);
  EXPECT_THROW(glpk(glp_add_rows, problem, 1), GlpkError);
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
  EXPECT_TRUE(Glpk::is_available());
}

TEST(Glpk, ALackOfMemoryOnlyEndsTheAdvice) {
  const Net net = five_tokens();
  const Invariants invariants(net);
  const auto equation = floating_state_equation(net, invariants, Budget::unlimited());
  EXPECT_TRUE(std::holds_alternative<StateEquation::Weights>(equation->solve(net.targets[0], false)));

  constexpr int room = 64;
  std::size_t used = 0;
  glp_mem_usage(nullptr, nullptr, &used, nullptr);
  glp_mem_limit(1);
  glp_alloc(1, (1 << 20) - static_cast<int>(used) - room);
  for (int round = 0; round < 2; ++round)
    EXPECT_TRUE(std::holds_alternative<std::monostate>(equation->solve(net.targets[0], false)));
  EXPECT_TRUE(Glpk::is_available());
}

TEST(Glpk, LeavesNothingBehindAndTheCallersProblemsAlone) {
  const auto solve = [] {
    const Answer answer = solve_cover(five_tokens(), {.forward = false, .cases = false}, Budget::unlimited()).answer;
    EXPECT_EQ(answer.verdict, Verdict::no);
    EXPECT_EQ(answer.statistics.counts.at("invariants"), 1U);
  };
  solve();
  ASSERT_TRUE(Glpk::is_available());

  glp_prob* own = glp_create_prob();
  glp_add_rows(own, 3);
  solve();
  ASSERT_FALSE(Glpk::is_available());
  EXPECT_EQ(glp_get_num_rows(own), 3);
  EXPECT_EQ(glp_term_out(GLP_ON), GLP_ON);
  glp_free_env();
}

}  // namespace
}  // namespace ergon
