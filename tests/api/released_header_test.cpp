#include "api/include/ergon/ergon.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

TEST(Library, AnswersAndRefuses) {
  const api::Model car = api::Model::from_file(ERGON_CASES "/car.ea");
  EXPECT_EQ(car.solve({api::Objective::buchi}).least, ">=12");
  EXPECT_EQ(car.solve({.objective = api::Objective::buchi, .energy = {"11.999"}}).verdict, api::Verdict::no);
  EXPECT_EQ(car.solve({.objective = api::Objective::buchi, .capacity = "11"}).least, "never");
  EXPECT_NE(car.solve({.witness = true, .timeout = 600}).json.find("\"witness\""), std::string::npos);
  EXPECT_EQ(api::Model::from_file(ERGON_CASES "/two_counters.ea").solve({}).frontier.size(), 3U);
  EXPECT_TRUE(fails_with<api::Error>([&] { car.solve({.energy = {"1", "2"}}); }, "1 variable"));
  EXPECT_EQ(car.solve({.objective = api::Objective::survive, .capacity = "11"}).least, "never");
  EXPECT_TRUE(fails_with<api::Error>([] { api::Model::from_text("state a initial\na -> "); }, "<text>:2:"));
}

}  // namespace
}  // namespace ergon
