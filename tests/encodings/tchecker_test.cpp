#include "formats/timed/tchecker.hpp"

#include "algebra/solvers/solve.hpp"
#include "core/text/spelling.hpp"
#include "engines/timed/solve.hpp"
#include "models/timed/timed_replay.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

/// Seven lines.
const std::string head = "system:s\nclock:1:x\nint:1:-9:9:0:n\nint:3:0:9:0:v\nevent:e\nevent:f\nprocess:P\n";
const std::string two_steps =
    head + "location:P:a{initial::rate:-1}\nlocation:P:b{urgent:}\nlocation:P:z{accepting:}\n";

/// The least energy that reaches the goal. Its witness is replayed.
std::string least_of(const std::string& text) {
  Source source("m.tck", text);
  const TimedNetwork network = read_tchecker(source);
  const TimedSemantics semantics(network);
  Question question;
  question.objective = Objective::reach;
  question.accepting = network.accepting_locations();
  question.witness = true;
  const Answer answer = solve_timed({semantics, question}, false, {}).answer;
  if (answer.witness) replay(semantics, answer.witness.get<Schedule>());
  return answer.least ? to_string(answer.least.get<Threshold>()) : to_string(answer.verdict);
}

std::string warnings(const std::string& text) {
  Source source("m.tck", text);
  read_tchecker(source);
  return join(source.warnings(), "\n");
}

/// The attributes are on line 11, and the condition is tested right after their edge.
std::string model(const std::string& attributes, const std::string& condition = "1") {
  return two_steps + "edge:P:a:b:e{" + attributes + "}\nedge:P:b:z:f{provided:" + condition + "}\n";
}

bool holds(const std::string& condition) { return least_of(model("", condition)) != "never"; }
bool gives(const std::string& statements, const std::string& condition) {
  return least_of(model("do:" + statements, condition)) != "never";
}

template <class Error = InputError>
testing::AssertionResult refused(const std::string& text, const std::string& part) {
  return fails_with<Error>([&] { least_of(text); }, part);
}

testing::AssertionResult warns(const std::string& text, const std::string& part) {
  const std::string said = warnings(text);
  return said.find(part) != std::string::npos ? testing::AssertionSuccess() : testing::AssertionFailure() << said;
}

TEST(Tchecker, PrecedenceAndArithmetic) {
  for (const char* condition :
       {"1+2*3==7", "7-2-1==4", "8/2*2==8", "-7/2==-3", "7/-2==-3", "-7%3==-1", "7%-3==1", "2--1==3", "010==10",
        "!1==2", "!1-1", "!!5", "-1", "0<1<=1", "(if n==0 && 1 then 2 else 1/n)*2==4", "n[0]==0", "(1 && (2 && 3))"})
    EXPECT_TRUE(holds(condition)) << condition;
  for (const char* condition : {"0", "1<2<2", "3<2<5", "!0+1", "n!=0 && 1/n"})
    EXPECT_FALSE(holds(condition)) << condition;
  EXPECT_TRUE(refused(model("provided:3>n>1"), "only '<' and '<=' can be chained"));
  EXPECT_TRUE(refused(model("provided:0<1<2<3"), "at most two"));
  EXPECT_TRUE(refused(model("provided:v==0"), "m.tck:11:23: error: 'v' is an array and needs an index"));
  EXPECT_TRUE(refused(model("do:v=1"), "needs an index"));
}

TEST(Tchecker, ClockConstraints) {
  for (const char* guard : {"x>=2", "x[0]>=2", "2<=x[n]", "2<=x<=3", "1<2<=x", "((x==2))", "(n==0&&(x>=2&&x<=2))",
                            "x>=(if n then 1 else 2)", "x-x<=0&&x==x[0]&&x>=2"})
    EXPECT_EQ(least_of(model(std::string("provided:") + guard)), ">=2") << guard;
  EXPECT_EQ(least_of(model("provided:x-x>0")), "never");
  EXPECT_EQ(least_of(model("provided:x<=3<2")), "never");
  for (const char* guard : {"x", "x!=1", "!(x<1)", "x+1<2", "x<x+1", "v[x]==0", "(if x<1 then 1 else 0)", "(x<1||n)"})
    EXPECT_TRUE(refused(model(std::string("provided:") + guard), "a clock can only be compared")) << guard;
}

TEST(Tchecker, ClockAssignments) {
  EXPECT_TRUE(gives("x[0]=n+3", "x==3"));
  EXPECT_TRUE(gives("x=1;x=2+x;x=x+1+1", "x==5"));
  EXPECT_EQ(least_of(model("do:x=x;x=n+x", "x==3")), ">=3");
  EXPECT_TRUE(refused<InputError>(model("do:x=1+x"), "adding to a running clock is not supported"));
  for (const char* statement : {"n=x", "x=2*x", "x=x+x", "local i=x", "if x<1 then nop end"})
    EXPECT_TRUE(refused(model(std::string("do:") + statement), "a clock can only")) << statement;
}

TEST(Tchecker, Statements) {
  EXPECT_TRUE(gives("nop;n=1;n=n*3;", "n==3"));
  EXPECT_TRUE(gives("if n then n=1; else if 1 then n=2 end; end", "n==2"));
  EXPECT_TRUE(gives("local i;while i<3 do local t=i*100;v[i]=t/50;i=i+1 end", "v[0]==0&&v[1]==2&&v[2]==4"));
  EXPECT_TRUE(gives("while n<3 do local a[1+1];a[1]=a[1]+1;v[n]=a[1];n=n+1 end;local a=5;n=a", "v[2]==1&&n==5"));
  EXPECT_TRUE(gives("local i=1;if n then local j=2 else local k=3;n=k+i end;local m=5;n=n+m", "n==9"));
  EXPECT_TRUE(gives("local End=2;End=End+1;n=End", "n==3"));
  EXPECT_FALSE(gives("n=10;n=0", "1"));
  EXPECT_TRUE(refused(model("do:local n"), "already"));
  EXPECT_TRUE(refused(model("do:local i;local i"), "already"));
  EXPECT_TRUE(refused(model("do:local a[n]"), "constant"));
  EXPECT_TRUE(refused(model("do:if 1 then local i end;n=i"), "local to a branch"));
  EXPECT_TRUE(refused(model("do:local i:do:n=i"), "unknown variable 'i'"));
  EXPECT_TRUE(refused(model("do:n==1"), "an assignment has '='"));
  EXPECT_TRUE(refused(model("do:n=1,n=2"), "expected ';'"));
  EXPECT_TRUE(refused<LimitReached>(model("do:while 1 do nop end"), "m.tck:11:23: this loop has not ended"));
}

TEST(Tchecker, ErrorsWhileExploringHaveTheirPlace) {
  EXPECT_TRUE(refused<InputError>(model("provided:v[n+3]==0"), "m.tck:11:23: error: the index 3 is outside"));
  for (const char* attribute : {"provided:x[1]>=0", "do:x[n-1]=0", "do:v[-1]=0", "do:local a[2];n=a[2]",
                                "provided:x<=v[3]&&0", "provided:x<0:do:n=v[3]"})
    EXPECT_TRUE(refused<InputError>(model(attribute), "outside this array")) << attribute;
  EXPECT_TRUE(refused<InputError>(head + "location:P:a{initial::invariant:v[3]}", "m.tck:8:33: error: the index"));
  EXPECT_TRUE(refused<InputError>(model("do:n=1%n"), "m.tck:11:20: error: this divides by zero"));
  EXPECT_TRUE(refused<InputError>(model("do:x=n-1"), "sets the clock to -1"));
  EXPECT_TRUE(refused<InputError>(model("do:local i=2;while 1 do i=i*i end"), "overflows"));
}

TEST(Tchecker, WhatIsNeverEvaluatedIsNoError) {
  EXPECT_EQ(least_of(model("provided:n&&x<=v[3]:do:v[3]=0")), "never");
  EXPECT_EQ(least_of(model("provided:x<0", "v[3]")), "never");
  // Before 3 is known as a constant, the clock seems to land on 5.
  EXPECT_EQ(least_of(model("do:x=3", "x>=5") + "edge:P:z:z:e{provided:v[3]}"), "never");
}

TEST(Tchecker, SynchronisedStatementsRunInTheOrderWritten) {
  const std::string other = "process:Q\nlocation:Q:q{initial:}\nedge:Q:q:q:e{do:n=2*n+1;x=1}\n";
  const auto both = [&](const std::string& condition) {
    return model("provided:n==0:do:n=n+3;x=2", condition) + other;
  };
  EXPECT_EQ(least_of(both("n==7&&x==1") + "sync:P@e:Q@e"), ">=0");
  EXPECT_EQ(least_of(both("n==7") + "sync:Q@e:P@e"), "never");
  EXPECT_EQ(least_of(both("n==4&&x==2") + "sync:Q@e?:P@e"), ">=0");
  for (const char* condition : {"n==4", "n==7"})
    EXPECT_EQ(least_of(both(condition) + "sync:P@e:Q@e\nsync:Q@e?:P@e"), ">=0") << condition;
  // No statement runs before all guards have held.
  EXPECT_EQ(least_of(model("do:v[3]=0") + "process:Q\nlocation:Q:q{initial:}\nedge:Q:q:q:e{provided:n}\nsync:P@e:Q@e"),
            "never");
}

TEST(Tchecker, TheOrderOfASyncLineDoesNotNumberJumps) {
  Source source(
      "m.tck", model("") + "edge:P:a:a:e\nprocess:Q\nlocation:Q:q{initial:}\nedge:Q:q:q:e\nedge:Q:q:q:e\nsync:Q@e:P@e");
  const TimedNetwork network = read_tchecker(source);
  const TimedSemantics semantics(network);
  std::vector<std::vector<EdgeId>> jumps;
  semantics.for_each_jump(semantics.initial(), [&](const Jump& jump) { jumps.push_back(jump.edges); });
  EXPECT_EQ(jumps, (std::vector<std::vector<EdgeId>>{{0, 3}, {2, 3}, {0, 4}, {2, 4}}));
}

TEST(Tchecker, WeakEdgesHaveOnlyConstantGuards) {
  const std::string other = "process:Q\nlocation:Q:q{initial:}\nsync:P@e?:Q@e?";
  EXPECT_EQ(least_of(model("provided:1<2") + other), ">=0");
  EXPECT_TRUE(refused(model("provided:n==0") + other, "synchronised weakly"));
}

TEST(Tchecker, SeveralInitialLocations) {
  const std::string goal = "location:P:z{accepting:}\nedge:P:a:z:e{weight:-5}\nedge:P:b:z:e{weight:-2}\n";
  const std::string first = head + "location:P:a{initial::initial:}\n";
  EXPECT_EQ(least_of(first + "location:P:b{initial:}\n" + goal), ">=2");
  // No other process moves before the choice, not even a committed one.
  EXPECT_EQ(least_of(first + "location:P:b{initial::invariant:n==1}\n" + goal +
                     "process:Q\nlocation:Q:q{initial::committed:}\nlocation:Q:r\nedge:Q:q:r:f{do:n=1}"),
            ">=5");
  EXPECT_EQ(least_of(head + "location:P:a{initial::invariant:x>=1}\nlocation:P:b{initial::invariant:n}\n"
                            "process:Q\nlocation:Q:q{initial::accepting:}"),
            "never");
}

TEST(Tchecker, AttributeLists) {
  EXPECT_EQ(least_of(model("\n provided\n :\n x\n >= 2\n : do: n=1;\n n=n+1\n", "n==2")), ">=2");
  EXPECT_EQ(least_of(model("provided:x>=3:provided:x>=1:do:n=1:do:n=n*2", "n==2")), ">=3");
  EXPECT_EQ(least_of(model("provided:later==4") + "int:1:0:+4:4:later"), ">=0");
  EXPECT_TRUE(warns(head + "location:P:a{initial:false}", "initial whatever it says"));
  EXPECT_TRUE(refused(model("weight:1:weight:2"), "given twice"));
  EXPECT_TRUE(refused(model("provided:x>=1 # late\n"), "'#' cannot stand between braces"));
  EXPECT_TRUE(refused(head + "location:P:a{initial:\nlocation:P:b{}", "m.tck:8:13: error: this brace is never closed"));
  for (const char* list : {"initial:labels:a", "initial:urgent:", "initial:rate:3", "mine:rate:-3"})
    EXPECT_TRUE(refused(head + "location:P:a{" + list + "}", "write two colons")) << list;
}

TEST(Tchecker, AttributesOfTheUsersOwn) {
  EXPECT_EQ(least_of(model("height:3:note:two words,\n on two lines:Provided:0:provided:x>=1")), ">=1");
  EXPECT_TRUE(warns(model("wieght:3"), "'wieght' is ignored; did you mean 'weight'?"));
  EXPECT_TRUE(warns(model("Provided:0"), "case matters"));
  EXPECT_TRUE(warns(model("invariant:0"), "belongs on a location"));
  EXPECT_TRUE(refused(head + "location:P:a{inital:}", "is 'inital' a misspelling"));
  EXPECT_TRUE(refused(head + "location:P:a{initial:}\nedge:P:a:a:e{Growth:1}", "only a location has a 'growth:'"));
  EXPECT_TRUE(refused(head + "location:P:a{initial::weight:1}", "only an edge"));
  EXPECT_TRUE(refused(model("rate:1"), "only a location"));
  EXPECT_TRUE(refused(model("") + "process:Q{rate:-1}", "only a location"));
  EXPECT_EQ(least_of(model("rate:0:Weight:-1")), ">=1");
}

TEST(Tchecker, Declarations) {
  for (const char* line : {"system:t", "process:P", "event:e", "clock:1:x", "int:1:0:1:0:n", "location:P:a",
                           "process:Q\nsync:P@e:Q@f\nsync:Q@f:P@e"})
    EXPECT_TRUE(refused(model("") + line, "declared twice")) << line;
  EXPECT_TRUE(refused("system:s\nclock:0:x", "at least 1"));
  EXPECT_TRUE(refused("system:s\nclock:10001:x", "at most 10000 clocks"));
  EXPECT_TRUE(refused("system:s\nint:1:2:1:1:n", "the minimum is above the maximum"));
  EXPECT_EQ(warnings(model("provided:!n&&0<=x<2:do:n=(if n<1 then 1 else 2);")), "");
}

TEST(Tchecker, UnambiguousSpellingsOpenWithAWarning) {
  for (const char* attributes : {"provided:(n||1)", "provided:!(n&&1)", "provided:(n<1)+1", "provided:5>=x>=0",
                                 "do:n=if n then 1 else 2", "provided:", "do:", "do:NOP", "do:n=1;;n=2", "weight:0:"}) {
    EXPECT_EQ(least_of(model(attributes)), ">=0") << attributes;
    EXPECT_TRUE(warns(model(attributes), "TChecker itself does not accept")) << attributes;
  }
  EXPECT_EQ(
      least_of("PROCESS:P\nEVENT:sync\nLOCATION:P:1:{INITIAL}\nLocation:P:2{Accepting:}\nEdge:P:1:2:sync{Provided:0}"),
      "never");
}

}  // namespace
}  // namespace ergon
