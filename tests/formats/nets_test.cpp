#include "core/text/spelling.hpp"
#include "formats/answer/net_text.hpp"
#include "models/net/firing.hpp"
#include "tests/helpers.hpp"
#include "tests/net_helpers.hpp"

namespace ergon {
namespace {

std::string spelt(const NetFile& file, const std::vector<Marking>& markings) {
  std::vector<std::string> parts;
  for (const Marking& marking : markings) parts.push_back(spell_marking(file.places, marking));
  return join(parts, " | ");
}

std::string targets(NetFile file, const std::string& text) {
  Source source("--target", text);
  return spelt(file, read_targets(source, file));
}

std::optional<Energy> after(const std::string& rule, const Energy& marking) {
  return fire(spec("vars a b c rules " + rule + "; init").net.transitions[0], {}, marking);
}

TEST(Spec, UpdatesAreSimultaneous) {
  EXPECT_EQ(after("a >= 2 -> a' = a - 1, b' = b + 3", {2, 0, 0}), (Energy{1, 3, 0}));
  EXPECT_EQ(after("a >= 2 -> a' = a - 1", {1, 0, 0}), std::nullopt);
  EXPECT_EQ(after("true -> a' = a - 3", {2, 0, 0}), std::nullopt);
  EXPECT_EQ(after("a >= 1 -> b' = b + a - 1, a' = 0", {4, 2, 7}), (Energy{0, 5, 7}));
  EXPECT_EQ(after("b >= 2 -> a' = b, b' = a, c' = 1", {4, 2, 7}), (Energy{2, 4, 1}));
  EXPECT_EQ(after("a >= 1 -> b' = b + a + a", {4, 2, 7}), (Energy{4, 10, 7}));
  EXPECT_EQ(after("true -> a' = a + b - 3", {1, 2, 0}), (Energy{0, 2, 0}));
  EXPECT_EQ(after("true -> a' = a + b - 3", {1, 1, 0}), std::nullopt);
  EXPECT_EQ(after("true -> a' = b, a' = 0", {1, 1, 0}), (Energy{0, 1, 0}));
}

TEST(Spec, ReadsInitAndTargets) {
  const NetFile file = spec(
      "vars a b c d # note\nrules init a = 2, b >= 1, d in [1,3] target a >= 1,\nb >= 2 c >= 3 invariants a = 1, b = "
      "2");
  EXPECT_EQ(file.net.open, (std::vector{false, true, true, false}));
  EXPECT_EQ(spelt(file, {file.net.initial}), "a=2 b=1 d=3");
  EXPECT_EQ(spelt(file, file.net.targets), "a=1 b=2 | c=3");
  EXPECT_EQ(spelt(file, file.net.claimed_invariants), "a=1 b=2");
}

TEST(Spec, RefusesWhatIsNotMonotone) {
  for (const std::string rule : {"a = 0 -> a' = a + 1", "a in [1,2] -> ", "a <= 2 -> ", "true -> a' = a - b"}) {
    EXPECT_TRUE(fails_with([&] { spec("vars a b rules\n" + rule + "; init"); }, "not monotone"));
  }
  EXPECT_EQ(spec("vars a rules init\ntarget a = 1").target_fault.value().origin().describe("").substr(0, 7), "net:2:8");
  EXPECT_TRUE(fails_with([] { spec("vars lock rules lokc >= 1 -> ; init"); }, "did you mean 'lock'?"));
}

TEST(Tts, ReadsTheThreeArrowsAndChoices) {
  NetFile file = read_text(read_tts, "# note\n2 3\n0 0 -> 1 1\n0 0 +> 0 2\n0 1 ~> 1 2\n0 0 -> 0 0 0 ~> 1 0 ~> 2\n");
  const std::vector<Transition>& rules = file.net.transitions.items();
  EXPECT_EQ(fire(rules[0], {}, {1, 0, 3, 0, 0}), (Energy{0, 1, 2, 1, 0}));
  EXPECT_EQ(fire(rules[1], {}, {1, 0, 3, 0, 0}), (Energy{1, 0, 3, 0, 1}));
  EXPECT_EQ(fire(rules[2], {}, {1, 0, 3, 0, 0}), (Energy{0, 1, 3, 0, 0}));
  EXPECT_EQ(fire(rules[2], {}, {1, 0, 3, 2, 1}), (Energy{0, 1, 3, 0, 3}));
  EXPECT_EQ(fire(rules[3], {{2, 4, 2}}, {1, 0, 4, 0, 0}), (Energy{1, 0, 1, 1, 2}));
  EXPECT_EQ(targets(file, "1|2,2,0\n0|"), "s1=1 l0=1 l2=2 | s0=1");
  Source initial("--initial", "1|0,0/2");
  read_initial(initial, file);
  EXPECT_EQ(spelt(file, {file.net.initial}), "s1=1 l0=2");
  EXPECT_EQ(file.net.open, (std::vector{false, false, false, false, true}));
  EXPECT_TRUE(
      fails_with([] { read_text(read_tts, "2 3\n0 0 -> 2 1"); }, "net:2:8: error: a shared state must be below 2"));
}

TEST(Lola, ReadsNetsAndFormulas) {
  const NetFile file = read_text(
      read_lola,
      "{ note } PLACE a.b$c, d[]; SAFE 1: e; /* note */ MARKING a.b$c: 2, e, e;\nTRANSITION <t> CONSUME e; PRODUCE ;");
  EXPECT_EQ(spelt(file, {file.net.initial}), "a.b$c=2 e=2");
  EXPECT_EQ(targets(file, "EF ((a.b$c >= 1 AND d[] >= 0) AND (e > 1 OR d[] >= 3))"), "a.b$c=1 e=2 | a.b$c=1 d[]=3");
  EXPECT_EQ(targets(file, "e>=1,d[]>=2"), "d[]=2 e=1");
  EXPECT_EQ(targets(file, "EF e + d[] >= 2"), "e=2 | d[]=1 e=1 | d[]=2");
  EXPECT_EQ(targets(file, "EF FIREABLE(<t>)"), "e=1");
  EXPECT_TRUE(fails_with([&] { targets(file, "EF (e >= 1 AND d[] = 0)"); }, ":1:16: error: a target with '='"));
  EXPECT_TRUE(fails_with([&] { targets(file, "AG e >= 1"); }, "not monotone"));
  EXPECT_TRUE(fails_with([&] { targets(file, "EF NOT e >= 1"); }, "not monotone"));
}

NetFile pnml(const std::string& body, const std::string& type = "ptnet") {
  return read_text(read_pnml, "<pnml><net type='" + type +
                                  "'>\n<place "
                                  "id='p'><name><text>Pool</text></name><initialMarking><value>Default,3</value></"
                                  "initialMarking></place><transition id='t'/>\n" +
                                  body + "</net></pnml>");
}

TEST(Pnml, ReadsPagesReferencesAndDefaults) {
  const NetFile file = pnml(
      "<page id='a'><page id='b'><place id='q'/><referencePlace id='r' ref='p'/></page><arc source='r' "
      "target='t'/></page>"
      "<arc source='t' target='q'><inscription><text> 2 </text></inscription></arc>"
      "<finalmarkings><marking><place idref='q'><text>1</text></place></marking></finalmarkings>");
  EXPECT_EQ(spelt(file, {file.net.initial}), "p=3");
  EXPECT_EQ(fire(file.net.transitions[0], {}, {3, 0}), (Energy{2, 2}));
  EXPECT_EQ(targets(file, "Pool>=1,q>=2"), "p=1 q=2");
  EXPECT_EQ(
      fire(pnml("<arc source='p' target='t'><arctype><text>reset</text></arctype></arc>").net.transitions[0], {}, {3}),
      Energy{0});
}

TEST(Pnml, AReadArcIsAConditionOfItsOwn) {
  const std::string read = "<arc source='p' target='t' type='read' weight='2'/>";
  const auto after = [&](const std::string& other, int tokens) {
    return fire(pnml(read + other).net.transitions[0], {}, {tokens});
  };
  EXPECT_EQ(after("", 2), Energy{2});
  EXPECT_EQ(after("", 1), std::nullopt);
  EXPECT_EQ(after("<arc source='p' target='t'/>", 2), Energy{1});
  EXPECT_EQ(after("<arc source='p' target='t' type='reset'/>", 3), Energy{0});
  EXPECT_EQ(after("<arc source='p' target='t' type='reset'/><arc source='t' target='p'/>", 3), Energy{1});
}

TEST(Pnml, RefusesByName) {
  EXPECT_TRUE(fails_with([] { pnml("<transition id='u'><priority>5</priority></transition>"); }, "priority"));
  EXPECT_TRUE(fails_with([] { pnml("<transition id='u'><timed>true</timed></transition>"); }, "priority"));
  EXPECT_TRUE(fails_with([] { pnml("<transition id='u'><delay><interval/></delay></transition>"); }, "timed net"));
  for (const std::string arc :
       {"<arc source='p' target='t' type='inhibitor'/>", "<inhibitorArc source='p' target='t'/>",
        "<arc source='p' target='t' type='tapnInhibitor'/>",
        "<arc source='p' target='t'><type value='inhibitor'/></arc>",
        "<arc source='p' target='t'><arctype><text>inhibitor</text></arctype></arc>"}) {
    EXPECT_TRUE(fails_with([&] { pnml(arc); }, "net:3:1: error: an inhibitor arc"));
  }
  EXPECT_TRUE(fails_with([] { pnml("", "http://www.pnml.org/version-2009/grammar/symmetricnet"); }, "coloured"));
  EXPECT_TRUE(fails_with([] { pnml("<place id='c'><hlinitialMarking/></place>"); }, "coloured"));
  EXPECT_TRUE(fails_with([] { pnml("<place id='c'><capacity><value>2</value></capacity></place>"); }, "capacity"));
  EXPECT_TRUE(fails_with([] { pnml("<referencePlace id='r' ref='r'/><arc source='r' target='t'/>"); }, "circle"));
  EXPECT_TRUE(fails_with([] { pnml("<arc source='p' target='p'/>"); }, "a place and a transition"));
  EXPECT_TRUE(fails_with([] { pnml("<place"); }, "not well-formed"));
}

}  // namespace
}  // namespace ergon
