#include "algebra/generate/random_model.hpp"
#include "algebra/solvers/plain_search.hpp"
#include "algebra/solvers/solve.hpp"
#include "encodings/temporal/product.hpp"
#include "engines/random_problem.hpp"
#include "formats/temporal/hoa.hpp"
#include "formats/temporal/ltl.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

Formulas::Id parse(Formulas& formulas, const std::string& text,
                   const std::vector<std::string_view>& known = {"a", "b", "c"}) {
  Source source("formula", text);
  return read_ltl(source, formulas, known);
}

/// Whether a property accepts the word, by the product with a model that spells it.
bool accepts(Property& property, const std::vector<Letter>& prefix, const std::vector<Letter>& cycle) {
  std::vector<Letter> word = prefix;
  word.insert(word.end(), cycle.begin(), cycle.end());
  Automaton model;
  for (std::size_t i = 0; i < word.size(); ++i) model.add_state(std::to_string(i));
  for (StateId i = 0; i < word.size(); ++i)
    model.add_edge(i, i + 1 < word.size() ? i + 1 : static_cast<StateId>(prefix.size()), Update());
  std::vector<Letter> one;
  const LettersOf letters = [&](EdgeId edge) { return &(one = {word[edge]}); };
  const Unfolding both = product(model, Question::of(model, Objective::buchi), letters, property, Budget::unlimited());
  return solve_by_graph(both.model, both.question).verdict == Verdict::yes;
}

TEST(Ltl, TheTranslationAgreesWithEvaluationOnLassos) {
  Random random(1);
  for (int i = 0; i < 3000; ++i) {
    const std::string text = random_formula(random, {"a", "b", "c"}, 4);
    Formulas formulas;
    const Formulas::Id formula = parse(formulas, text);
    const Formulas::Id negated = formulas.negation(formula);
    const auto property = translate(formulas, formula);
    for (int words = 0; words < 4; ++words) {
      std::vector<Letter> prefix(random.below(4U));
      std::vector<Letter> cycle(1 + random.below(4U));
      for (auto* part : {&prefix, &cycle}) std::ranges::generate(*part, [&] { return random.below(8U); });
      const bool holds = holds_on_lasso(formulas, formula, prefix, cycle);
      ASSERT_EQ(accepts(*property, prefix, cycle), holds) << text;
      ASSERT_NE(holds_on_lasso(formulas, negated, prefix, cycle), holds) << text;
    }
  }
}

TEST(Ltl, SimplificationsKeepTheMeaning) {
  const auto holds = [](const std::string& text, const std::vector<Letter>& prefix, const std::vector<Letter>& cycle) {
    Formulas formulas;
    parse(formulas, "a & b");
    const Formulas::Id formula = parse(formulas, text);
    return holds_on_lasso(formulas, formula, prefix, cycle);
  };
  EXPECT_TRUE(holds("a U F b", {0, 2}, {0}));
  EXPECT_FALSE(holds("FGF b", {2}, {0}));
  EXPECT_TRUE(holds("GFG a", {0}, {1}));
  EXPECT_FALSE(holds("b R G a", {3}, {0}));
  EXPECT_TRUE(holds("a W b", {}, {1}));
  EXPECT_FALSE(holds("a U b", {}, {1}));
  EXPECT_FALSE(holds("a M b", {}, {2}));
  EXPECT_TRUE(holds("a xor b", {2}, {3}));
}

TEST(Ltl, ManyRecurrencesGiveOneState) {
  std::vector<std::string> names;
  std::string text = "true";
  for (int i = 0; i < 40; ++i) text += " & GF " + names.emplace_back("p" + std::to_string(i));
  Formulas formulas;
  const Formulas::Id formula = parse(formulas, text, {names.begin(), names.end()});
  EXPECT_EQ(translate(formulas, formula)->count_states({0, 1, 6, UINT64_MAX}), 1U);
}

TEST(Ltl, ReadsBothSpellings) {
  Formulas f;
  EXPECT_EQ(parse(f, "[]<> a && [](a -> <> b)"), parse(f, "GFa & G(a -> F b)"));
  EXPECT_EQ(parse(f, "a V b || !c"), parse(f, "(a R b) | (!c)"));
  EXPECT_EQ(parse(f, "a & b U c -> a -> b"), parse(f, "(a & (b U c)) -> (a -> b)"));
  EXPECT_EQ(parse(f, "□◇a ∧ ¬b"), parse(f, "GF a & !b"));
  const std::vector<std::string_view> capitals{"W", "R", "Go", "F"};
  EXPECT_EQ(parse(f, "W W R & GF W", capitals), parse(f, R"(("W" W "R") & G F "W")", capitals));
  EXPECT_EQ(parse(f, "F Go | G F", capitals), parse(f, R"(<> "Go" | [] "F")", capitals));
  EXPECT_TRUE(fails_with([&] { parse(f, "GF wrok", {"work"}); },
                         "formula:1:4: error: the model has no proposition 'wrok'; did you mean 'work'?"));
}

TEST(Ltl, WithACapacityAgreesWithAnExplicitProduct) {
  Random random(2);
  for (int i = 0; i < 2000; ++i) {
    const Automaton model = random_vector_model(random, 4, 1, i % 2 == 0);
    const std::string last = model.name(model.state_count() - 1);
    Formulas formulas;
    const Formulas::Id formula = parse(formulas, random_formula(random, {"s0", last}, 3), {"s0", last});
    Question question = Question::of(model, Objective::buchi);
    question.energy = Energy{random.between(0, 6)};
    question.capacity = random.between(2, 9);
    question.witness = true;
    const LettersOf letters = state_letters(model, formulas.propositions());
    const Unfolding both = product(model, question, letters, *translate(formulas, formula), Budget::unlimited());
    const Answer answer = both.lift(solve_by_graph(both.model, both.question));
    const Unfolding plain = degeneralize(both.model, both.question, Budget::unlimited());
    ASSERT_EQ(answer.verdict, solve_explicitly(plain.model, plain.question)) << to_ea(model);
    if (!answer.witness) continue;
    const std::function<void(const std::vector<Step>&, std::vector<Letter>&)> spell = [&](const auto& steps,
                                                                                          auto& word) {
      for (const Step& step : steps) {
        for (Rational pass = 0; step.is_repeat() && pass < step.count(); pass += 1) spell(step.body(), word);
        if (!step.is_repeat()) word.push_back(letters(step.action().edge)->front());
      }
    };
    std::vector<Letter> prefix;
    std::vector<Letter> cycle;
    spell(answer.witness.get<Witness>().prefix, prefix);
    spell(answer.witness.get<Witness>().cycle, cycle);
    ASSERT_TRUE(holds_on_lasso(formulas, formula, prefix, cycle)) << to_ea(model);
  }
}

OmegaAutomaton automaton(const std::string& header, const std::string& body) {
  Source source("p.hoa", "HOA: v1 /* a /* nested */ note */\nAP: 2 \"a\" \"b\"\n" + header + "\n--BODY--\n" + body +
                             "\n--END--\n");
  return read_hoa(source);
}

TEST(Hoa, ReadsEveryKindOfLabelAndAcceptance) {
  const std::string both = "Start: 0 Alias: @x !(!0 | !1) Acceptance: 2 Inf(0) & Inf(1) properties: trans-acc";
  for (const std::string body :
       {"State: 0 [@x] 0 {0 1} [0 & !1] 0 {0} [!0 & 1] 0 {1} [t] 0", "State: 0 0 0 {0} 0 {1} 0 {0 1}"}) {
    const auto property = as_property(automaton(both, body));
    EXPECT_TRUE(accepts(*property, {0}, {1, 2}));
    EXPECT_FALSE(accepts(*property, {3}, {1, 0}));
  }
  const auto two_starts = as_property(
      automaton("Start: 0 Start: 1 Acceptance: 1 Inf(0)", "State: [0] 0 {0} 0 State: [1] 1 \"bees\" {0} 1"));
  EXPECT_TRUE(accepts(*two_starts, {}, {1}) && accepts(*two_starts, {}, {2}));
  EXPECT_FALSE(accepts(*two_starts, {1}, {2}));
  EXPECT_FALSE(accepts(*as_property(automaton("Start: 0 Acceptance: 0 f", "State: 0 [t] 0")), {}, {0}));
  EXPECT_EQ(spell_effect(automaton("Start: 0 Acceptance: 1 Inf(0)", "State: 0 [t] 0 <-2> {0}").graph, 0), "-2");
}

TEST(Hoa, RefusesOtherAcceptanceByName) {
  EXPECT_TRUE(fails_with([] { automaton("acc-name: Rabin 1\nAcceptance: 2 Fin(0) & Inf(1)", ""); },
                         "p.hoa:4:15: error: Rabin acceptance"));
  EXPECT_TRUE(fails_with([] { automaton("Acceptance: 2 Inf(0) | Fin(1)", ""); }, "a 'Fin' condition"));
  EXPECT_TRUE(fails_with([] { automaton("Start: 0 & 1 Acceptance: 0 t", ""); }, "alternating"));
}

}  // namespace
}  // namespace ergon
