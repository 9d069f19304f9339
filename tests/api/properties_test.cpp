#include "api/include/ergon/ergon.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

const std::string workshop = ERGON_CASES "/../../examples/workshop";

TEST(Library, AnswersPropertiesEachWithinItsOwnLimits) {
  const api::Model net = api::load(workshop + ".pnml");
  api::Properties properties(net, api::Options().set("properties", workshop + ".xml").set("certificate"));
  EXPECT_EQ(properties.ids(), (std::vector<std::string>{"one-at-a-time", "teamwork", "workers"}));
  const api::Context stopped;
  stopped.cancel();
  EXPECT_EQ(properties.answer(2, stopped).verdict(), api::Verdict::unknown);
  EXPECT_EQ(properties.answer(2).bound(), "2");
  EXPECT_EQ(properties.answer(1).verdict(), api::Verdict::no);
  EXPECT_TRUE(fails_with<api::InputError>([&] { properties.answer(3); }, "no property"));
  const api::Verification checked = api::verify(net, properties.certificate().value());
  EXPECT_EQ(std::get<api::Proved>(checked.result).answer.parts().at(2).bound, "2");
}

TEST(Library, GivesBoundsAndDeadTransitions) {
  const api::Model net = api::load(workshop + ".pnml");
  const api::Answer bounds = api::ask(net, api::Command::bound);
  EXPECT_EQ(bounds.bound(), "inf");
  EXPECT_EQ(bounds.parts().at(0).bound, "2");
  const api::Part last = api::ask(net, api::Command::cover, api::Options().set("all-transitions")).parts().back();
  EXPECT_EQ(last.name, "team_up");
  EXPECT_EQ(last.verdict, api::Verdict::no);
}

}  // namespace

}  // namespace ergon
