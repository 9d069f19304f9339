#include "algebra/generate/random_model.hpp"
#include "encodings/smt/lemmas.hpp"
#include "engines/random_problem.hpp"
#include "games/solve.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/replay.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

Answer explore(const Automaton& model, std::size_t most = 200'000) {
  Question question = Question::of(model, classify(model).game ? Objective::game : Objective::reach);
  question.witness = true;
  return solve_by_exploring(model, question, {most, std::size_t{1} << 26});
}

Automaton machine_from(const std::string& text) {
  Source source("m.cm", text);
  return read_cm(source);
}

TEST(Encodings, HaveTheAnswerOfTheirMachine) {
  Random random(1);
  std::map<Verdict, int> counts;
  while (std::min(counts[Verdict::yes], counts[Verdict::no]) < 200) {
    const Automaton machine = random_machine(random);
    const Verdict expected = explore(machine, 40).verdict;
    if (expected == Verdict::unknown) continue;
    ++counts[expected];
    ASSERT_EQ(to_ea(machine_from(to_ea(machine))), to_ea(machine_from(to_ea(machine_from(to_ea(machine))))));
    for (const Encoding& encoding : {encode_flat4(machine), encode_game2(machine), encode_game1(machine)}) {
      ASSERT_EQ(explore(read_ea(to_ea(encoding.model))).verdict, expected) << to_ea(machine) << to_ea(encoding.model);
      if (expected == Verdict::yes)
        replay(machine, Question::of(machine, Objective::reach), decode(encoding, explore(encoding.model), machine));
    }
  }
}

TEST(Encodings, Game1HasTheAnswerOfItsGame) {
  Random random(2);
  std::map<Verdict, int> counts;
  bool literal_fails = false;
  while (std::min(counts[Verdict::yes], counts[Verdict::no]) < costly_rounds(300)) {
    Automaton game = with_adversary(random, random_vector_model(random, 5, 2, false), false);
    game.set_initial_energy(Energy{random.between(0, 4), random.between(0, 4)});
    game.set_adversary(0);
    const Verdict expected = explore(game, 40).verdict;
    if (expected == Verdict::unknown || game.accepting()[0]) continue;
    ++counts[expected];
    ASSERT_EQ(explore(encode_game1(game).model).verdict, expected) << to_ea(game);
    literal_fails = literal_fails || explore(encode_game1(game, Gadgets::literal).model).verdict != expected;
  }
  EXPECT_TRUE(literal_fails);
}

TEST(Encodings, TheLiteralGadgetsAreWrong) {
  for (const auto& [name, verdict] :
       {std::pair{"adversary_cheats.ea", Verdict::yes}, std::pair{"adversary_stuck.ea", Verdict::no}}) {
    const Automaton game = read_case(name);
    EXPECT_EQ(explore(encode_game1(game).model).verdict, verdict);
    EXPECT_EQ(explore(encode_game1(game, Gadgets::literal).model).verdict, verdict_of(verdict == Verdict::no));
  }
  const Automaton machine = machine_from("counters a=0 b=2\nstate p initial\nstate q accepting\np -> q : a--");
  EXPECT_EQ(explore(encode_flat4(machine).model).verdict, Verdict::no);
  EXPECT_EQ(explore(encode_flat4(machine, Gadgets::literal).model).verdict, Verdict::yes);
}

TEST(Lemmas, HoldForTheRepairedGadgetsAndNotForTheLiteralOnes) {
  const Automaton machine =
      machine_from("counters a b\nstate p initial\np -> p : a++\np -> p : a--\np -> p : b == 0\np -> p");
  smt::Prover prover(0, Budget::unlimited());
  for (const smt::Lemma& lemma : smt::prove_gadgets(machine, prover, Budget::unlimited())) {
    EXPECT_EQ(lemma.holds, Verdict::yes) << lemma.gadget << ": " << lemma.claim;
  }
  std::vector<std::string> refuted;
  for (const smt::Lemma& lemma : smt::prove_gadgets(machine, prover, Budget::unlimited(), Gadgets::literal)) {
    if (lemma.holds == Verdict::no) refuted.push_back(lemma.gadget + ": " + lemma.claim);
  }
  EXPECT_EQ(refuted,
            (std::vector<std::string>{"flat4 a--: cheating loses", "game1 b == 0: honest play simulates the step"}));
}

TEST(Machines, RefuseWhatIsNoInstruction) {
  EXPECT_TRUE(fails_with([] { machine_from("counters a\np -> q : a == 1"); },
                         "m.cm:2:15: error: a counter can be compared with 0 only"));
  EXPECT_TRUE(fails_with([] { machine_from("counters a b\np -> q : c++"); }, "unknown variable 'c'"));
  EXPECT_TRUE(
      fails_with<NotEncodable>([] { encode_flat4(machine_from("counters a b c\nstate p initial")); }, "two counters"));
}

}  // namespace
}  // namespace ergon
