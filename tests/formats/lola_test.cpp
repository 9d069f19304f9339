#include "core/text/spelling.hpp"
#include "formats/answer/net_text.hpp"
#include "tests/helpers.hpp"
#include "tests/net_helpers.hpp"

namespace ergon {
namespace {

using LolaCases = std::vector<std::pair<std::string, std::string>>;

std::string lola_targets(const std::string& text, const std::string& more_places = "", std::size_t warnings = 0) {
  NetFile file =
      read_text(read_lola, "PLACE a, b, c" + more_places + "; MARKING a; TRANSITION t->u CONSUME a: 2, b; PRODUCE c;");
  Source source("--target", text);
  std::vector<std::string> parts;
  for (const Marking& marking : read_targets(source, file))
    parts.push_back(marking.empty() ? "all" : spell_marking(file.places, marking));
  EXPECT_EQ(source.warnings().size(), warnings) << text;
  return join(parts, " | ");
}

TEST(LolaFormula, ReadsWhatIsCoverability) {
  for (const auto& [text, right] : LolaCases{{"FORMULA EF b > 0;", "b=1"},
                                             {"E F b > 0", "b=1"},
                                             {"EXPATH (EVENTUALLY b > 0)", "b=1"},
                                             {"ef(b > 0 and a > 0)", "a=1 b=1"},
                                             {"REACHABLE b > 0 AND a > 0 OR c > 0", "a=1 b=1 | c=1"},
                                             {"(EF a > 1) OR EF b > 0", "a=2 | b=1"},
                                             {"EFEF (a > 1 OR EF b > 0)", "a=2 | b=1"},
                                             {"NOT AG a < 2", "a=2"},
                                             {"NOT IMPOSSIBLE a > 0 AND b > 0", "a=1 b=1"},
                                             {"EF NOT (a = 0 OR b <= 2)", "a=1 b=3"},
                                             {"EF (NOT a < 1 AND b > 0)", "a=1 b=1"},
                                             {"EF (a < 1 -> b > 0)", "a=1 | b=1"},
                                             {"EF (a > 0 -> b < 1 -> c > 0)", "a=1 b=1 | c=1"},
                                             {"EF ((a + b) >= 1)", "b=1 | a=1"},
                                             {"EF (((a)) + (1) > (2))", "a=2"},
                                             {"EF 2 <= a", "a=2"},
                                             {"EF 2 * a + 3 * b >= 4", "b=2 | a=1 b=1 | a=2"},
                                             {"EF a + a - 1 >= 2", "a=2"},
                                             {"EF 3 - (1 - a) > 4", "a=3"},
                                             {"EF -2 * a <= -3", "a=2"},
                                             {"EF (a != 0 AND 0 <> b AND c # 0)", "a=1 b=1 c=1"},
                                             {"EF a > -1", "all"},
                                             {"EF (1 > 2 OR FALSE)", ""},
                                             {"EF FIREABLE ( t->u )", "a=2 b=1"},
                                             {"{ x } { y }\nEF /* { */ a > 0 # note", "a=1"},
                                             {"a>=1,b>=2", "a=1 b=2"},
                                             {"a>=1&b>=2|c>0", "a=1 b=2 | c=1"},
                                             {"EF a>=1,b>=2", "a=1 b=2"}}) {
    EXPECT_EQ(lola_targets(text), right) << text;
  }
  EXPECT_EQ(lola_targets("a >= 1 AND b >= 1", "", 1), "a=1 b=1");
}

TEST(LolaFormula, AboutAllMarkingsHasItsViolationAsTarget) {
  NetFile file = read_text(read_lola, "PLACE a, b; MARKING a;");
  const auto target = [&](const std::string& text) {
    Source source("--target", text);
    return read_target(source, file);
  };
  for (const auto& [text, violation] : LolaCases{{"AG a + b <= 2", "EF a + b > 2"},
                                                 {"IMPOSSIBLE a > 0 AND b > 0", "a>=1,b>=1"},
                                                 {"INVARIANT a = 0 OR b < 2", "a>=1,b>=2"},
                                                 {"NOT EF b > 0", "NOT AG b = 0"},
                                                 {"ALLPATH ALWAYS (a > 0 -> b < 1)", "a>=1,b>=1"},
                                                 {"AG a < 2 AND NOT REACHABLE b > 0", "a>=2|b>=1"}}) {
    EXPECT_TRUE(target(text).is_negated && !target(violation).is_negated) << text;
    EXPECT_EQ(target(text).condition, target(violation).condition) << text;
  }
}

TEST(LolaFormula, RefusesWithTheCause) {
  for (const auto& each : LolaCases{{"EF b > 0 AND a > 0", "binds tighter"},
                                    {"EF (b > 0) AND (a > 0)", "binds tighter"},
                                    {"a > 0 AND EF b > 0", "binds tighter"},
                                    {"EXPATH EVENTUALLY b > 0 AND a > 0", "binds tighter"},
                                    {"EF b > 0 OR a > 0", "initial marking"},
                                    {"FORMULA b > 0", "initial marking"},
                                    {"b > 0;", "initial marking"},
                                    {"E b > 0", "initial marking"},
                                    {"EF a > 0 AND EF b > 0", "several questions"},
                                    {"EF (a > 0 AND EF b > 0)", "one marking after another"},
                                    {"AG b < 1 OR AG a < 1", "several questions by OR"},
                                    {"AG b < 1 OR a < 1", "binds tighter"},
                                    {"AG b < 1 AND a < 1", "initial marking"},
                                    {"INVARIANT b > 0", "not monotone"},
                                    {"AF b < 1", "every path"},
                                    {"AGEF b > 0", "all paths"},
                                    {"EF a > 0 OR NOT EF b > 0", "all paths"},
                                    {"F b > 0", "all paths"},
                                    {"EG b > 0", "all markings"},
                                    {"EX b > 0", "counts steps"},
                                    {"E (a > 0 U b > 0)", "along a path"},
                                    {"EF (a > 0 XOR b > 0)", "'XOR'"},
                                    {"EF (a > 0 <-> b > 0)", "'<->'"},
                                    {"EF DEADLOCK", "'DEADLOCK'"},
                                    {"EF INITIAL", "'INITIAL'"},
                                    {"MAX(a)", "'MAX'"},
                                    {"EF a >= oo", "bounded"},
                                    {"EF a > 0 : EF b > 0", "second formula"},
                                    {"EF a >= b", "not monotone"},
                                    {"EF a - b > 0", "not monotone"},
                                    {"EF a != 1", "not monotone"},
                                    {"EF a = 0", "not monotone"},
                                    {"EF NOT FIREABLE(t->u)", "not monotone"},
                                    {"EF FIREABLE(x)", "no transition 'x'"},
                                    {"A >= 1", "no place 'A'"},
                                    {"5>=1", "no place '5'"},
                                    {"a-1>=1", "no place 'a-1'"},
                                    {"EF (a > 0 {x} AND b > 0 {y})", "still a comment"},
                                    {std::string(100'000, 'E') + " a > 0", "nested"},
                                    {std::string(100'000, '(') + "a", "nested"}}) {
    EXPECT_TRUE(fails_with([&] { lola_targets(each.first); }, each.second)) << shortened(each.first, 80);
  }
}

TEST(LolaFormula, PlacesMayLookLikeKeywordsAndNumbers) {
  EXPECT_EQ(lola_targets("EF (EF > 0 AND (F + max) > 0 AND not >= 2)", ", EF, F, max, not"),
            "EF=1 max=1 not=2 | EF=1 F=1 not=2");
  EXPECT_EQ(lola_targets("EF <p> > 0", ", <p>"), "<p>=1");
  EXPECT_EQ(lola_targets("1>=1", ", 1"), "1=1");
  EXPECT_EQ(lola_targets("EF (1 <= a AND \"1\" >= 1)", ", 1"), "a=1 1=1");
  EXPECT_TRUE(fails_with([] { lola_targets("EF 1 >= 1", ", 1"); }, "double quotes"));
}

TEST(LolaNet, FollowsTheGrammar) {
  const NetFile file = read_text(
      read_lola, "PLACE marking, 1; SAFE: safe; MARKING , 1: 2; TRANSITION 1 WEAK FAIR CONSUME 1, 1, ; PRODUCE;");
  EXPECT_EQ(file.net.place_count, 3U);
  EXPECT_EQ(file.net.transitions[0].take, file.net.initial);
  const std::string transition = "TRANSITION t CONSUME; PRODUCE;";
  for (const auto& each : LolaCases{{transition + transition, "declared twice"},
                                    {transition + " FORMULA a > 0", "--target"},
                                    {"TRANSITION t VAR x: s;", "low-level"},
                                    {"TRANSITION t CONSUME {x} a {y}; PRODUCE;", "still a comment"}}) {
    EXPECT_TRUE(fails_with([&] { read_text(read_lola, "PLACE a; MARKING;" + each.first); }, each.second));
  }
}

}  // namespace
}  // namespace ergon
