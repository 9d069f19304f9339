#include "formats/temporal/hoa.hpp"

#include <algorithm>
#include <functional>
#include <random>

#include "tests/helpers.hpp"

namespace ergon {
namespace {

using HoaCases = std::vector<std::pair<std::string, std::string>>;

const std::string usual = R"(Start: 0 AP: 2 "a" "b" Acceptance: 1 Inf(0) )";

std::string file(const std::string& header = usual, const std::string& body = "State: 0 [0] 0 {0}") {
  return "HOA: v1 " + header + " --BODY-- " + body + " --END--\n";
}

OmegaAutomaton read(const std::string& text) {
  Source source("p.hoa", text);
  return read_hoa(source);
}

std::string warnings(const std::string& text) {
  Source source("p.hoa", text);
  read_hoa(source);
  std::string all;
  for (const std::string& warning : source.warnings()) all += warning;
  return all;
}

/// For each edge, the letters that it reads, as digits.
std::string letters(const std::string& text) {
  const OmegaAutomaton automaton = read(text);
  std::string result;
  for (const std::vector<Cube>& label : automaton.labels) {
    for (Letter letter = 0; letter < Letter{1} << automaton.propositions.size(); ++letter) {
      if (std::ranges::any_of(label, [&](Cube cube) { return cube.contains(letter); }))
        result += std::to_string(letter);
    }
    result += ';';
  }
  return result;
}

void expect_hoa_refused(const HoaCases& pairs) {
  for (const auto& pair : pairs) EXPECT_TRUE(fails_with([&] { read(pair.first); }, pair.second)) << pair.first;
}

TEST(HoaSyntax, HeaderItemsComeInAnyOrder) {
  std::vector<std::string> items{"Alias: @x.1 0&!1", R"(AP: 2 "a" "b")", "Acceptance: 1 Inf(0)", "Start: 0",
                                 "States: 1"};
  std::ranges::sort(items);
  do {
    std::string header;
    for (const std::string& item : items) header += item + "\n";
    EXPECT_EQ(letters(file(header, "State: 0 [@x.1] 0")), "1;") << header;
  } while (std::ranges::next_permutation(items).found);
}

TEST(HoaSyntax, OnlyTheFirstLetterSaysWhetherAnItemMatters) {
  for (const std::string item : {"owlArgs: \"x\" t 3 y-z", "_Mine:", "t: f", "controllable-AP: 1",
                                 "spot.highlight.edges: 1 2", "properties: !weak complete properties:",
                                 "name: \"x\" name: \"--END--\"", "tool: \"x\" \"1\"", "acc-name: generalized-Buchi 1"})
    EXPECT_EQ(warnings(file(usual + item)), "") << item;
  for (const std::string item : {"acceptance: 1 f", "start: 7", "states: 0", "aP: 1 \"c\"", "spot.state-player: 1"}) {
    EXPECT_NE(warnings(file(usual + item)).find("is ignored"), std::string::npos) << item;
    EXPECT_EQ(read(file(usual + item)).marks.of_edges, std::vector<std::uint64_t>{1});
    EXPECT_EQ(letters(file(usual + item)), "13;");
  }
  expect_hoa_refused({{file(usual + "Max-Weight: 3"), "may change the meaning"},
                      {file(usual + "START: 0"), "did you mean 'Start'"},
                      {file(usual + "Name: \"x\""), "did you mean 'name'"}});
}

TEST(HoaSyntax, RefusesFaultyHeaders) {
  expect_hoa_refused({{file(usual + "Acceptance: 1 t"), "only one 'Acceptance:'"},
                      {file(usual + "AP: 0"), "only one 'AP:'"},
                      {file(usual + "States: 1 States: 1"), "only one 'States:'"},
                      {file(usual + "Alias: @a 0 Alias: @a 1"), "defined twice"},
                      {file(usual + "Alias: @a @b Alias: @b 1"), "not been defined"},
                      {file(usual + "Alias: @a @a"), "not been defined"},
                      {file(usual + "Alias: @ a 0"), "name of an alias"},
                      {file("Alias: @a 2 " + usual), "declares 2 propositions"},
                      {file("Start: 1 States: 1 Acceptance: 0 t"), "below 1"},
                      {file("AP: 2 \"a\" \"a\""), "listed twice"},
                      {file("AP: 2 \"a\""), "2 propositions in double quotes"},
                      {file("AP: 1 \"a\" \"b\""), "more than the 1"},
                      {file("Start: 0"), "no 'Acceptance:'"},
                      {file(usual + "States : 1"), "a header item"},
                      {file(usual + "name: x"), "double quotes"},
                      {file(usual + "properties: !"), "name of a property"},
                      {"HOA: v1 " + usual + "State: 0 --END--", "'--BODY--'"},
                      {"HOA: v2", "the version"},
                      {"HOA: v10", "the version"},
                      {"hoa: v1", "'HOA: v1'"},
                      {"never { skip }", "never claim"},
                      {"DRA v2 explicit", "ltl2dstar"}});
}

TEST(HoaSyntax, OptionalPartsAndSpaces) {
  EXPECT_EQ(letters("HOA:v1.1/*/*x*/\"// */Start:0AP:1\"a\"Acceptance:1Inf(0)x:1--BODY--State:0[0]0--END--"), "1;");
  EXPECT_EQ(letters("#line 3 \"x\"\n" + file("Start: 0&0 Acceptance: 0 t", "State: 0 \"s\" {} 0 {}")), "0;");
  EXPECT_NE(warnings(file("States: 0 Acceptance: 0 f", "")).find("no 'Start:'"), std::string::npos);
  expect_hoa_refused({{file(usual + "// x\n"), "no comment"}, {file(usual + "/* /* */"), "never closed"}});
}

TEST(HoaSyntax, AFileInCapitalsIsReadWithAWarning) {
  const std::string text =
      R"(HOA: V1 NAME: "X" START: 0 AP: 1 "T" ALIAS: @T !0 ACCEPTANCE: 1 INF(0) --BODY-- STATE: 0 [T&@T] 0 --END--)";
  EXPECT_EQ(letters(text), "0;");
  EXPECT_EQ(read(text).propositions.front(), "T");
  EXPECT_NE(warnings(text).find("capitals"), std::string::npos);
}

TEST(HoaSyntax, Labels) {
  EXPECT_EQ(letters(file(usual, "State: 0 [!0&1|0&!1] 0 [!(0|1)] 0 [!!0|f] 0 [t&!t] 0")), "12;0;13;;");
  EXPECT_EQ(letters(file(usual, "State: 0 0 0 0 0")), "0;1;2;3;");
  EXPECT_EQ(letters(file(usual, "State: [1] 0 0 1 State: 1")), "23;23;");
  const std::string alphabet = R"(Start: 0 Alias: @x !0 Alphabet: 3 "a" "b" "c" Acceptance: 0 t )";
  EXPECT_EQ(letters(file(alphabet, "State: 0 [@x] 0 [t] 0 [0&1] 1 State: 1 0 0 0")), "24;124;;1;2;4;");
  expect_hoa_refused({{file(alphabet + "AP: 0"), "not both"},
                      {file("Alphabet: 0"), "at least one"},
                      {file(alphabet, "State: 0 0 0 0 0"), "more than 3"},
                      {file(usual, "State: 0 0 0 0"), "only 3"},
                      {file(usual, "State: 0 0 0 0 0 [t] 0"), "or none"},
                      {file(usual, "State: 0 [t] 0 0 0 0 0"), "or none"},
                      {file(usual, "State: [t] 0 [t] 0"), "its edges cannot"},
                      {file(usual, "State: 0 [T] 0"), "'t' or 'f'"},
                      {file(usual, "State: 0 [2] 0"), "below 2"},
                      {file(usual, "State: 0 [0 && 1] 0"), "'t' or 'f'"}});
}

TEST(HoaSyntax, RefusesFaultyBodies) {
  expect_hoa_refused({{file(usual, "State: 0 [t] 1"), "state 1 has no definition"},
                      {file(usual, ""), "state 0 has no definition"},
                      {file(usual + "States: 2"), "state 1 has no definition"},
                      {file(usual, "State: 0 State: 2"), "state 1 has no definition"},
                      {file(usual, "State: 0 State: 0"), "defined twice"},
                      {file(usual, "state: 0"), "'State:'"},
                      {file(usual, "State: 0 [t] 0 {1}"), "below 1"},
                      {file(usual, "State: 0 [t] 0 {0} {0}"), "'State:'"},
                      {file(usual, "State: 0 [t] 0&1 State: 1"), "alternating"}});
}

TEST(HoaSyntax, StreamsAndAborts) {
  const std::string aborted = "HOA: v1 Acceptance: 1 Fin(0) Odd: ? --ABORT--";
  EXPECT_EQ(letters(aborted + aborted + file() + aborted), "13;");
  EXPECT_NE(warnings(aborted + file()).find("aborted"), std::string::npos);
  EXPECT_EQ(warnings(file(usual + "x: y--ABORT-- \"--ABORT--\" /* --ABORT-- */ Alias: @--ABORT-- t")), "");
  expect_hoa_refused({{aborted, "aborted it"},
                      {"HOA: v1 " + usual + "--BODY-- State: 0 [0 --ABORT--", "aborted it"},
                      {file() + file(), "more than one"},
                      {file() + aborted + file(), "more than one"},
                      {file() + "x", "the end of the file"}});
}

/// Whether a run is accepted, given the sets of the edges that it takes for ever.
bool accepts(const std::string& condition, const std::vector<std::string>& edges) {
  std::string body = "State: 0";
  for (const std::string& sets : edges) body += " [t] 0 {" + sets + "}";
  const Marks marks = read(file("Start: 0 Acceptance: 3 " + condition, body)).marks;
  std::uint64_t met = 0;
  for (const std::uint64_t of_edge : marks.of_edges) met |= of_edge;
  return met == Marks::all_of(marks.sets);
}

TEST(HoaSyntax, ConditionsWithoutFinAgreeWithTheirEvaluation) {
  std::mt19937 random(1);
  for (int round = 0; round < 1000; ++round) {
    std::vector<std::string> edges(1 + random() % 3);
    for (std::string& sets : edges) {
      for (const std::string set : {"0 ", "1 ", "2 "}) sets += random() % 2 == 0 ? set : "";
    }
    const std::function<std::pair<std::string, bool>(int)> make = [&](int depth) -> std::pair<std::string, bool> {
      if (depth == 0) {
        if (random() % 8 == 0) return random() % 2 == 0 ? std::pair("t", true) : std::pair("f", false);
        const std::string set = std::to_string(random() % 3);
        const bool inside = random() % 3 != 0;
        return {(inside ? "Inf(" : "Inf(!") + set + ")", std::ranges::any_of(edges, [&](const std::string& sets) {
                  return (sets.find(set) != std::string::npos) == inside;
                })};
      }
      const auto [left, holds_left] = make(depth - 1);
      const auto [right, holds_right] = make(depth - 1);
      if (random() % 2 == 0) return {left + "&" + right, holds_left && holds_right};
      return {"(" + left + "|" + right + ")", holds_left || holds_right};
    };
    const auto [condition, holds] = make(round % 4);
    ASSERT_EQ(accepts(condition, edges), holds) << condition;
  }
}

TEST(HoaSyntax, FinIsRefusedWhereItCounts) {
  EXPECT_TRUE(accepts("t | Fin(0)", {"0"}));
  EXPECT_TRUE(accepts("Inf(0) | Fin(0)", {""}));
  EXPECT_FALSE(accepts("Fin(0) & f | Inf(1)", {""}));
  std::string rabin = "f";
  std::string pairs = "f";
  for (int i = 0; i < 40; i += 2) {
    rabin += "|Fin(" + std::to_string(i) + ")&Inf(" + std::to_string(i + 1) + ")";
    pairs += "|Inf(" + std::to_string(i) + ")&Inf(" + std::to_string(i + 1) + ")";
  }
  expect_hoa_refused({{file("Acceptance: 1 Fin(!0)"), "'Fin'"},
                      {file("Acceptance: 40 " + rabin), "'Fin'"},
                      {file("Acceptance: 40 " + pairs), "at most 63"},
                      {file("Acceptance: 1 inf(0)"), "expected 'Inf'"},
                      {file("Acceptance: 1 !Inf(0)"), "expected 'Inf'"},
                      {file("Acceptance: 2 Inf(0&1)"), "one set"},
                      {file("Acceptance: 1 Inf(1)"), "below 1"}});
}

}  // namespace
}  // namespace ergon
