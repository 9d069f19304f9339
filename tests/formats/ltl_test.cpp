#include "formats/temporal/ltl.hpp"

#include "tests/helpers.hpp"

namespace ergon {
namespace {

using Names = std::vector<std::string_view>;
using LtlCases = std::vector<std::pair<std::string, std::string>>;

const Names abc{"a", "b", "c"};

Formulas::Id parse(Formulas& formulas, const std::string& text, const Names& known = abc) {
  Source source("formula", text);
  return read_ltl(source, formulas, known);
}

void expect_same(const LtlCases& pairs, const Names& known = abc) {
  for (const auto& [text, plain] : pairs) {
    SCOPED_TRACE(text);
    Formulas formulas;
    EXPECT_NO_THROW(EXPECT_EQ(parse(formulas, text, known), parse(formulas, plain, known)));
  }
}

void expect_refused(const LtlCases& pairs, const Names& known = abc) {
  for (const auto& pair : pairs) {
    Formulas formulas;
    EXPECT_TRUE(fails_with([&] { parse(formulas, pair.first, known); }, pair.second)) << pair.first;
  }
}

TEST(LtlSyntax, EveryPairOfBinaryOperatorsGroupsAsInSpot) {
  const std::vector<std::pair<std::string, int>> levels{{"->", 0}, {"<->", 0}, {"|", 1}, {"xor", 2}, {"&", 3},
                                                        {"U", 4},  {"R", 4},   {"W", 4}, {"M", 4}};
  for (const auto& [first, left] : levels) {
    for (const auto& [second, right] : levels) {
      const bool groups_left = left > right || (left == right && left != 0 && left != 4);
      expect_same({{"a " + first + " b " + second + " c",
                    groups_left ? "(a " + first + " b) " + second + " c" : "a " + first + " (b " + second + " c)"}});
    }
    for (const std::string unary : {"!", "F", "G", "X", "X[2]", "F[1:2]", "G[1:]"})
      expect_same({{unary + "a " + first + " b", "(" + unary + "a) " + first + " b"}});
  }
}

TEST(LtlSyntax, ReadsEverySpellingWithAndWithoutSpaces) {
  const std::vector<std::vector<std::string>> binary{{"|", "||", "\\/", "+", "∨", "∪"},
                                                     {"&", "&&", "/\\", "*", "∧", "∩"},
                                                     {"xor", "^", "⊕"},
                                                     {"->", "-->", "=>", "→", "⟶", "⇒", "⟹"},
                                                     {"<->", "<-->", "<=>", "↔", "⇔"}};
  for (const auto& row : binary) {
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::string plain = "a " + row[0] + " b";
      expect_same({{"a" + row[i] + "b", plain}, {"a " + row[i] + "\nb", plain}});
      expect_same({{"F" + row[i] + "G", "\"F\" " + row[0] + " \"G\""}}, {"F", "G"});
    }
  }
  const std::vector<std::vector<std::string>> unary{
      {"!", "~", "¬"}, {"G", "[]", "□", "⬜", "◻"}, {"F", "<>", "◇", "⋄", "♢", "◊"}, {"X", "()", "○", "◯", "Ⓧ", "X[!]"}};
  for (const auto& row : unary) {
    for (const std::string& spelling : row)
      expect_same({{spelling + "a", row[0] + " a"}, {"b U X" + spelling + "a", "b U X " + row[0] + " a"}});
  }
  expect_same({{"a V b", "a R b"}, {"TRUE U a", "F a"}, {"1U(a)", "F a"}, {"0R a", "G a"}, {"fAlSe | a", "a"}});
}

TEST(LtlSyntax, BoundedOperators) {
  for (const std::string bounds : {"1:3", "1..3", "1,3", "1 to 3", "1to3", " 1 : 3 ", "1:3!", "3:1"})
    expect_same({{"F[" + bounds + "]a", "X(a | X(a | Xa))"}, {"G [" + bounds + "] a", "X(a & X(a & Xa))"}});
  for (const std::string bounds : {"2:", "2..", "2:$", "2..inf", "2:!", "2:$!"})
    expect_same({{"F[" + bounds + "]a", "XXFa"}, {"G[" + bounds + "]a", "XXGa"}});
  expect_same({{"X[0]a", "a"},
               {"X[3!]a", "XXXa"},
               {"F[0:0]a", "a"},
               {"GF[0:1]a", "G(a | Xa)"},
               {"F []a", "FGa"},
               {"X[254]a", "X[200]X[54]a"}});
  std::string deep;
  for (int i = 0; i < 100; ++i) deep += "F[0:254]";
  expect_refused({{"F[2]a", "for a range"},
                  {"G[2!]a", "for a range"},
                  {"X[1:2]a", "one number"},
                  {"F[:2]a", "number of steps"},
                  {"X[255]a", "below 255"},
                  {"X[99999999999999999999]a", "below 255"},
                  {"F[1:2 a", "']'"},
                  {"<>[1:2]a", "expected a proposition"},
                  {"a U[1:2] b", "expected a proposition"},
                  {deep + "a", "5000 parts"}});
}

TEST(LtlSyntax, SuffixesOfPropositions) {
  expect_same({{"a=0", "!a"},
               {"a =1", "a"},
               {"\"a\"=0", "!a"},
               {"a=0UFXb=1", "!a U F X b"},
               {"!a=0", "a"},
               {"a=1=>b=0", "a -> !b"},
               {"b\u0305∧a\u0305", "!b & !a"},
               {"b\u0304", "!b"},
               {"GFa\u0304", "GF!a"},
               {"a\u0304Ub", "!a U b"}});
  expect_same({{"ā", "\"ā\""}}, {"a", "ā"});
  expect_refused(
      {{"(a)=0", "follow a proposition"}, {"a = 0", "no space"}, {"a=0=0", "'='"}, {"true=0", "'='"}, {"a=2", "'='"}});
}

TEST(LtlSyntax, WordsSplitAsInSpot) {
  const Names names{"a", "b", "ab", "X1", "aUb", "p.q", "Ub", "a b", "say \"x\"", "xorb"};
  expect_same({{"GFa", "G F a"},
               {"Fab", "F \"ab\""},
               {"FX1", "F \"X1\""},
               {"aUb", "\"aUb\""},
               {"a Ub", "a U b"},
               {"(a)UGb", "a U G b"},
               {"FUb", "F \"Ub\""},
               {"Xp.q", "X \"p.q\""},
               {"Ftrue", "1"},
               {"GFALSE", "0"},
               {"F\"a b\"", "<> \"a b\""},
               {R"("say \"x\"")", R"("s\ay \"x\"")"}},
              names);
  expect_refused({{"F1", "no proposition 'F1'"},
                  {"a xorb", "expected an operator"},
                  {"a XOR b", "lower case"},
                  {"a u b", "expected an operator"},
                  {"U a", "expected a proposition"},
                  {"", "expected a proposition"},
                  {"a &&& b", "expected a proposition"},
                  {"(a", "')'"},
                  {"\"a", "never closed"}},
                 names);
}

TEST(LtlSyntax, TheModelSettlesOnlyWhatSpotCannotRead) {
  expect_same({{"GFull", "G \"Full\""},
               {"F2", "F \"2\""},
               {"FW", "\"FW\""},
               {"F xor W", "\"F\" ^ \"W\""},
               {"F=0", "!\"F\""},
               {"G A∪B", "G \"A∪B\""},
               {"F[1:1]F", "X \"F\""}},
              {"Full", "2", "W", "FW", "F", "A∪B"});
  const Names both{"a", "Fa", "true", "1", "Wait"};
  for (const auto& [text, plain] : LtlCases{{"Fa", "F a"}, {"GFa", "G F a"}, {"true", "!false"}}) {
    Formulas formulas;
    Source source("formula", text);
    EXPECT_EQ(read_ltl(source, formulas, both), parse(formulas, plain, both));
    ASSERT_EQ(source.warnings().size(), 1U) << text;
    EXPECT_NE(source.warnings().front().find("double quotes"), std::string::npos);
  }
  expect_refused({{"F 1", "double quotes"}, {"a Wait", "expected an operator"}}, both);
}

TEST(LtlSyntax, Comments) {
  expect_same({{"/* \" // */ a /* x /* y */ z */ U b /**/", "a U b"}, {"a \\//* or */ b", "a | b"}});
  expect_same({{"\"x//y\"", "(\"x//y\")"}}, {"x//y"});
  expect_refused({{"a // | b", "no comment"}, {"a /* /* */", "never closed"}, {"a # b", "expected an operator"}});
}

TEST(LtlSyntax, RegularExpressionsAreRefusedByName) {
  for (const std::string text : {"{a;b}", "G{a[*]}!", "{a}[]->b", "a |-> b", "a |=> b", "a <>-> b", "a □⇒ b", "a↦b",
                                 "a[*2]", "(a;b)", "a ##1 b", "a[->]", "first_match(a)"})
    expect_refused({{text, "SERE"}});
}

}  // namespace
}  // namespace ergon
