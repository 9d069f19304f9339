#include "engines/timed/solve.hpp"
#include "formats/timed/tchecker.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

TimedNetwork network_of(const std::string& text) {
  Source source("m.tck", text);
  return read_tchecker(source);
}

Question question_of(const TimedNetwork& network, Objective objective) {
  Question question;
  question.objective = objective;
  question.accepting = network.accepting_locations();
  question.witness = true;
  return question;
}

/// The least energy, or the verdict if that is unknown.
std::string least(const std::string& body, Objective objective = Objective::reach) {
  const TimedNetwork network = network_of("system:s\nclock:1:x\nevent:e\nevent:f\nprocess:P\n" + body);
  const Answer answer = solve_timed({TimedSemantics(network), question_of(network, objective)}, false, {}).answer;
  return answer.least ? to_string(answer.least.get<Threshold>()) : to_string(answer.verdict);
}

TEST(Timed, SharesADelayAmongLocations) {
  // The strong station needs 4/9 of the time, and the other 5/9 give 5/3 towards the toll.
  EXPECT_EQ(least("location:P:a{initial::rate:3}\nlocation:P:b{rate:9}\nlocation:P:z{accepting:}\n"
                  "edge:P:a:b:e{weight:-3}\nedge:P:b:z:e{provided:x<=1:weight:-4}"),
            ">=4/3");
  // Waiting is cheaper before the toll than after the refund, but must leave enough for the toll.
  EXPECT_EQ(
      least("location:P:a{initial::rate:-2}\nlocation:P:b{urgent:}\nlocation:P:c{rate:-8}\nlocation:P:z{accepting:}\n"
            "edge:P:a:b:e{weight:-1}\nedge:P:b:c:e{weight:4}\nedge:P:c:z:e{provided:x>=1}"),
      ">=2");
}

TEST(Timed, TimeMustDiverge) {
  EXPECT_EQ(least("location:P:a{initial::accepting::invariant:x<=1}\nedge:P:a:a:e", Objective::buchi), "never");
  EXPECT_EQ(least("location:P:a{initial::accepting::rate:-1}\nedge:P:a:a:e{do:x=0}", Objective::buchi), "never");
  EXPECT_EQ(least("location:P:a{initial::accepting::rate:1}", Objective::buchi), "never");
  EXPECT_EQ(least("location:P:a{initial::accepting::rate:-10}\nedge:P:a:a:e{provided:x<=1:do:x=0:weight:1}",
                  Objective::buchi),
            ">=0");
}

TEST(Timed, StrictBoundsAreExact) {
  const std::string locations = "location:P:a{initial::rate:-1:invariant:x<5}\nlocation:P:z{accepting:}\n";
  EXPECT_EQ(least(locations + "edge:P:a:z:e{provided:x>=5}"), "never");
  EXPECT_EQ(least(locations + "edge:P:a:z:e{provided:x>=2}"), ">=2");
  EXPECT_EQ(least(locations + "edge:P:a:z:e{provided:x>2}"), ">2");
}

TEST(Timed, VariablesAndSynchronisation) {
  const std::string counter = "int:1:0:3:0:n\nlocation:P:a{initial::rate:-1}\nlocation:P:z{accepting:}\n";
  EXPECT_EQ(least(counter + "edge:P:a:a:e{provided:x>=1000000*(n+1):do:n=n+1;x=0}\nedge:P:a:z:f{provided:n==3}"),
            ">=6000000");
  EXPECT_EQ(least(counter + "edge:P:a:a:e{do:if n<2 then n=n+2 else n=n+2 end}\nedge:P:a:z:f{provided:n>2}"), "never");
  const std::string pair =
      "location:P:a{initial:}\nlocation:P:z{accepting:}\nedge:P:a:z:e{weight:-1}\nprocess:Q\nlocation:Q:q{initial:}"
      "\nlocation:Q:r{}\n"
      "edge:Q:q:r:f{weight:-4}\nedge:Q:r:r:e{weight:-2}\n";
  EXPECT_EQ(least(pair), ">=1");
  EXPECT_EQ(least(pair + "sync:P@e:Q@e"), ">=7");
  EXPECT_EQ(least(pair + "sync:P@e:Q@e?"), ">=1");
  EXPECT_EQ(least(std::string(pair).replace(pair.find("Q:q{"), 4, "Q:q{committed::")), ">=5");
}

TEST(Tchecker, RefusesWithTheReason) {
  EXPECT_TRUE(fails_with([] { least("clock:1:y\nlocation:P:a{initial:}\nedge:P:a:a:e{do:x=y}"); },
                         "m.tck:8:17: error: setting a clock from another"));
  EXPECT_TRUE(fails_with([] { least("location:P:a{initial:}\nedge:P:a:a:e{provided:x!=1}"); }, "can only be compared"));
  EXPECT_TRUE(fails_with([] { least("location:P:a{initial:}\nedge:P:a:b:e"); }, "'b' has not been declared"));
  EXPECT_TRUE(fails_with([] { least("location:P:a{}"); }, "no location with 'initial:'"));
}

}  // namespace
}  // namespace ergon
