#include "formats/nets/enabling.hpp"
#include "formats/nets/questionnaire.hpp"
#include "models/net/firing.hpp"

#include "tests/helpers.hpp"
#include "tests/net_helpers.hpp"

namespace ergon {
namespace {

std::string tag(const std::string& name, const std::string& content = "") {
  return "<" + name + ">" + content + "</" + name + ">";
}
std::string tokens_in(const std::string& place) { return tag("tokens-count", tag("place", place)); }
std::string constant(int value) { return tag("integer-constant", std::to_string(value)); }
std::string ef(const std::string& condition) { return tag("exists-path", tag("finally", condition)); }
std::string ag(const std::string& condition) { return tag("all-paths", tag("globally", condition)); }
std::string has_token(const std::string& place) { return tag("integer-le", constant(1) + tokens_in(place)); }

Questionnaire properties_in(const std::string& text) {
  return read_properties(Source("p.xml", text), read_text(read_lola,
                                                          "PLACE a, b; MARKING a; TRANSITION t CONSUME a: 2; PRODUCE b;"
                                                          "TRANSITION u CONSUME a, b; PRODUCE;"));
}

Questionnaire property(const std::string& formula) {
  return properties_in(tag("property-set", tag("property", tag("id", "x") + tag("formula", formula))));
}

TEST(Properties, ConditionsMeanWhatTheySay) {
  using Meaning = bool (*)(int, int);
  const std::string a_b = tokens_in("a") + tokens_in("b");
  const std::string both = has_token("a") + has_token("b");
  const std::string twice_a = tag("integer-product", constant(2) + tag("integer-sum", tokens_in("a") + constant(-1)));
  for (const auto& [text, meaning] : std::vector<std::pair<std::string, Meaning>>{
           {tag("integer-le", a_b), [](int a, int b) { return a <= b; }},
           {tag("integer-lt", a_b), [](int a, int b) { return a < b; }},
           {tag("integer-ge", a_b), [](int a, int b) { return a >= b; }},
           {tag("integer-gt", a_b), [](int a, int b) { return a > b; }},
           {tag("integer-eq", a_b), [](int a, int b) { return a == b; }},
           {tag("integer-ne", a_b), [](int a, int b) { return a != b; }},
           {tag("integer-eq", twice_a + tag("integer-difference", a_b)), [](int a, int b) { return a + b == 2; }},
           {tag("conjunction", both + "<true/>"), [](int a, int b) { return a > 0 && b > 0; }},
           {tag("disjunction", both + "<false/>"), [](int a, int b) { return a + b > 0; }},
           {tag("implication", both), [](int a, int b) { return a == 0 || b > 0; }},
           {tag("equivalence", both), [](int a, int b) { return (a > 0) == (b > 0); }},
           {tag("exclusive-disjunction", both), [](int a, int b) { return (a > 0) != (b > 0); }},
           {tag("is-fireable", tag("transition", "t") + tag("transition", " u ")),
            [](int a, int b) { return a > 0 && a + b > 1; }},
           {tag("negation", "<deadlock/>"), [](int a, int b) { return a > 0 && a + b > 1; }}}) {
    const Condition reached = std::get<CanReach>(property(ef(text)).queries.at(0)).condition;
    const Condition violated = std::get<CanReach>(property(ag(text)).queries.at(0)).condition;
    for (int i = 0; i < 16; ++i) {
      EXPECT_EQ(reached.holds({i / 4, i % 4}), meaning(i / 4, i % 4)) << text;
      EXPECT_NE(violated.holds({i / 4, i % 4}), meaning(i / 4, i % 4)) << text;
    }
  }
}

TEST(Properties, NegationsOutsideTurnTheVerdict) {
  const Questionnaire never = property(ag(tag("negation", has_token("a"))));
  EXPECT_TRUE(never.items[0].is_negated);
  EXPECT_EQ(property(tag("negation", ef(has_token("a")))), never);
  EXPECT_EQ(property(tag("impossibility", has_token("a"))), never);
  EXPECT_EQ(property(tag("negation", tag("invariant", tag("negation", has_token("a"))))), property(ef(has_token("a"))));
  EXPECT_FALSE(property(tag("possibility", has_token("a"))).items[0].is_negated);
}

TEST(Properties, OtherKindsAreKeptWithTheirReason) {
  std::string deep = has_token("a");
  std::string wide = deep;
  for (int i = 0; i < 1000; ++i) deep = tag("negation", deep);
  for (int i = 0; i < 100; ++i) wide = tag("equivalence", wide + has_token("b"));
  for (const auto& [text, reason] : std::vector<std::pair<std::string, std::string>>{
           {tag("all-paths", tag("finally", has_token("a"))), "CTL"},
           {ef(ag(has_token("a"))), "CTL"},
           {tag("conjunction", ef(has_token("a")) + ef(has_token("b"))), "CTL"},
           {has_token("a"), "neither EF nor AG"},
           {ef("<novel/>"), "'novel'"},
           {"<exists-path name='p'><finally><true/></finally></exists-path>", "attribute"},
           {ef(tag("integer-le", tag("integer-product", tokens_in("a") + tokens_in("b")) + constant(1))), "multiplies"},
           {tag("place-bound", tag("place", "a") + tag("place", "a")), "twice"},
           {ef(deep), "nested"},
           {ef(wide), "parts"}}) {
    const Questionnaire read = property(text);
    EXPECT_TRUE(read.queries.empty());
    EXPECT_NE(read.items.at(0).obstacle.find(reason), std::string::npos) << read.items[0].obstacle;
  }
}

TEST(Properties, MalformedOnesAreRefused) {
  for (const auto& each : std::vector<std::pair<std::string, std::string>>{
           {"\n " + tag("place-bound", tag("place", "c")), "p.xml:2:15: error: the net has no place 'c'"},
           {ef(ag(tag("is-fireable", tag("transition", "v")))), "no transition 'v'"},
           {ef(tag("integer-le", constant(1))), "takes 2 elements"},
           {ef(tag("integer-le", tokens_in("a") + tag("integer-constant", "1.5"))), "whole number"},
           {ef(tag("is-fireable", "t")), "has the text"},
           {ef("<true/>") + ef("<true/>"), "takes 1 element"},
           {"<finally>", "not well-formed"}}) {
    EXPECT_TRUE(fails_with([&] { property(each.first); }, each.second)) << each.first;
  }
  EXPECT_TRUE(fails_with([] { properties_in("<pnml/>"); }, "'property-set'"));
  EXPECT_TRUE(fails_with([] { properties_in("EF a > 0"); }, "--target"));
  EXPECT_TRUE(fails_with([] { properties_in("<property-set><property/></property-set>"); }, "no 'id'"));
}

TEST(Enabling, AgreesWithFiring) {
  const NetFile file = spec(
      "vars a b c rules a >= 1 -> a' = a + b - 3, b' = 0; true -> a' = b + b + c - 3, c' = c - 1; c >= 1 -> b' = b - 2;"
      "b >= 1 -> a' = b - 2, b' = a - 1; init");
  for (const Transition& transition : file.net.transitions) {
    for (int i = 0; i < 64; ++i) {
      const Energy marking{i / 16, i / 4 % 4, i % 4};
      EXPECT_EQ(enabling(transition).holds(marking), fire(transition, {}, marking).has_value());
    }
  }
  const Condition one_token_each = enabling({{}, {{1, -1}, {2, -1}}, {{0, {{{1, 1}}, {{2, 1}}}}}});
  EXPECT_FALSE(one_token_each.holds({1, 0, 0}));
  EXPECT_TRUE(one_token_each.holds({2, 0, 0}));
}

}  // namespace

}  // namespace ergon
