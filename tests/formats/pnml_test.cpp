#include "formats/nets/pnml_plain.hpp"
#include "formats/nets/xml_kind.hpp"
#include "tests/helpers.hpp"
#include "tests/net_helpers.hpp"

namespace ergon {
namespace {

using PnmlCases = std::vector<std::pair<std::string, std::string>>;

/// What stands inside the parts of a net with one arc from `p` to `t`.
struct Parts {
  std::string place{};
  std::string transition{};
  std::string arc{};
  std::string net{};
};

std::string text_of(const Parts& parts) {
  return "<pnml><net id='n'><place id='p'>" + parts.place + "</place><transition id='t'>" + parts.transition +
         "</transition><arc source='p' target='t'>" + parts.arc + "</arc>" + parts.net + "</net></pnml>";
}

Net quietly(const Parts& parts) {
  Source source("net", text_of(parts));
  Net net = read_pnml(source).net;
  EXPECT_EQ(source.warnings(), std::vector<std::string>{});
  return net;
}

testing::AssertionResult refused(const Parts& parts, const std::string& cause) {
  return fails_with([&] { read_text(read_pnml, text_of(parts)); }, cause) << " for " << text_of(parts);
}

std::string tool(const std::string& name, const std::string& data) {
  return "<toolspecific tool='" + name + "' version='1'>" + data + "</toolspecific>";
}

Parts marked(const std::string& value) { return {.place = "<initialMarking>" + value + "</initialMarking>"}; }
Parts inscribed(const std::string& value) { return {.arc = "<inscription>" + value + "</inscription>"}; }

TEST(PnmlCounts, AreReadInEverySpelling) {
  for (const std::string two :
       {"2", "<graphics/><text>+2</text>", "<value>Red,0,Default,2</value>", "<text>[]; []</text>",
        "<token><value>2</value></token>", "<text><![CDATA[2]]></text>",
        "<multiset><item><value><token/></value><multiplicity>2</multiplicity></item></multiset>",
        "<multiarc><value><token/></value><value><token/></value></multiarc>",
        "<text>2</text><toolspecific tool='org.pnml.tool'><tokengraphics/></toolspecific>"}) {
    EXPECT_EQ(quietly(marked(two)).initial, (Marking{{0, 2}})) << two;
    EXPECT_EQ(quietly(inscribed(two)).transitions[0].take, (Marking{{0, 2}})) << two;
  }
  EXPECT_TRUE(quietly(marked("<multiset/>")).initial.empty());
  EXPECT_TRUE(quietly(marked("<graphics/>")).initial.empty());
}

TEST(PnmlCounts, AreNeverGuessed) {
  for (const auto& [value, cause] :
       PnmlCases{{"<number>2</number>", "'number'"},
                 {"<text><b>2</b></text>", "not understood"},
                 {"<text n='2'/>", "not understood"},
                 {"<text>2</text><value>3</value>", "keep one"},
                 {"<text>x</text>", "whole number"},
                 {"<text>1,5</text>", "whole number"},
                 {"<text>-1,5</text>", "whole number"},
                 {"<value>Default,#(p)</value>", "whole number"},
                 {"<value>Red,1,Blue,1</value>", "coloured"},
                 {"<variable>x</variable>", "coloured"},
                 {"<multiset><item><value><object>1</object></value><multiplicity>1</multiplicity></item></multiset>",
                  "coloured"},
                 {"<inhibitor/>", "inhibitor"},
                 {"<flush/>", "'flush'"},
                 {tool("X", "<count>2</count>"), "not understood"}}) {
    EXPECT_TRUE(refused(marked(value), cause));
    EXPECT_TRUE(refused(inscribed(value), cause));
  }
  EXPECT_TRUE(refused({.place = "<initialMarking tokens='2'/>"}, "'tokens'"));
  EXPECT_TRUE(refused({.place = "<marking>2</marking>"}, "'marking'"));
  EXPECT_TRUE(refused({.place = marked("1").place + marked("1").place}, "twice"));
  EXPECT_TRUE(refused({.arc = "<inscription>2</inscription><weight>3</weight>"}, "keep one"));
  EXPECT_TRUE(refused({.place = marked("Red,1").place, .arc = inscribed("Blue,1").arc}, "'Red' and 'Blue'"));
  EXPECT_TRUE(refused({.place = marked("Red,1").place, .net = "<token id='Default'/><token id='Red'/>"}, "coloured"));
}

TEST(PnmlLabels, WhatChangesFiringIsRefusedByName) {
  const std::string other = "<transition id='u'/>";
  for (const auto& [label, cause] :
       PnmlCases{{"<guard><expression>False</expression></guard>", "guard"},
                 {"<condition><text>x</text></condition>", "guard"},
                 {tool("X", "<data><more guard='x'/></data>"), "guard"},
                 {tool("X", "<priority>2</priority>"), "priority"},
                 {tool("StochasticPetriNet", "<property key='distributionType'>EXPONENTIAL</property>"), "priority"},
                 {"<type><text>XOR</text></type>", "'XOR'"},
                 {"<downlink><text>x:go()</text></downlink>", "channel"},
                 {tool("WoPeD", "<subprocess>true</subprocess>"), "subprocess"},
                 {tool("WoPeD", "<operator type='103'/>"), "OR"}}) {
    EXPECT_TRUE(refused({.transition = label, .net = other}, cause));
  }
  EXPECT_TRUE(refused(
      {.transition = tool("WoPeD", "<operator type='105'/>"), .net = "<place id='q'/><arc source='q' target='t'/>"},
      "XOR"));
  EXPECT_TRUE(refused({.place = tool("X", "<capacity>1</capacity>")}, "capacity"));
  EXPECT_TRUE(refused({.place = "<type><text>store</text></type>"}, "'store'"));
  EXPECT_TRUE(refused({.place = "<type domain='instance'><object name='int'/></type>"}, "coloured"));
  EXPECT_TRUE(refused({.arc = tool("X", "") + tool("Y", "<inhibitor/>")}, "inhibitor"));
  EXPECT_TRUE(refused({.arc = "<type><inhibitor/></type>"}, "inhibitor"));
  EXPECT_TRUE(refused({.arc = "<type value='equal'/>"}, "'equal'"));
  EXPECT_TRUE(refused(inscribed("[1,2]"), "timed net"));
  EXPECT_TRUE(refused({.net = "<page id='g'><net/></page>"}, "subprocess"));
  EXPECT_TRUE(refused({.net = "<page id='t'><place id='q'/></page>"}, "subprocess"));
  EXPECT_TRUE(refused({.net = "<group><place id='q'/></group>"}, "inside 'group'"));
  EXPECT_TRUE(
      refused({.net = "<referencePlace id='r' ref='p'>" + marked("1").place + "</referencePlace>"}, "not understood"));
}

TEST(PnmlLabels, WhatIsHarmlessPassesInSilence) {
  quietly({.place = "<type domain='universal'/><capacity><value>0</value></capacity>" + tool("ProM", "<any/>"),
           .transition = "<guard>true</guard><rate>2</rate><priority>1</priority><type><text>AND</text></type>" +
                         tool("WoPeD", "<time>1</time><trigger type='200'/><operator type='104'/>"),
           .arc = "<type><text>ordinary</text></type><tagged><value>false</value></tagged><arcpath/>",
           .net = tool("nupn", "<size places='1'/>")});
  const Net tapaal = quietly({.net = "<place id='q' invariant='&lt; inf' positionX='1'/>"
                                     "<arc source='q' target='t' type='timed' inscription='[0,inf)' weight='2'/>"
                                     "<arc source='t' target='q' type='normal' inscription='1' weight='3'/>"});
  EXPECT_EQ(tapaal.transitions[0].take, (Marking{{0, 1}, {1, 2}}));
  EXPECT_EQ(tapaal.transitions[0].give, (Marking{{1, 3}}));
  EXPECT_EQ(quietly({.arc = "<type><text>biflow</text></type>"}).transitions[0].give, (Marking{{0, 1}}));
}

TEST(PnmlLabels, WhatIsUnknownGetsOneWarning) {
  Source source("net", text_of({.place = "<mood><deep/></mood>" + tool("X", "<one/>"),
                                .transition = "<mood/>" + tool("X", "<two/>"),
                                .net = "<place id='q' shade='1'/><place id='r' shade='2'/>"}));
  read_pnml(source);
  ASSERT_EQ(source.warnings().size(), 3U);
  EXPECT_NE(source.warnings()[0].find("warning: 'mood'"), std::string::npos);
  EXPECT_NE(source.warnings()[1].find("of 'X' ('one', 'two')"), std::string::npos);
  EXPECT_NE(source.warnings()[2].find("warning: 'shade'"), std::string::npos);
}

TEST(PnmlNames, AnIdThatIsAnotherNameWarnsWhenUsed) {
  NetFile file = read_text(read_pnml, text_of({.net = "<place id='q'><name><text>p</text></name></place>"}));
  Source target("--target", "p>=1,q>=2,p>=2");
  EXPECT_EQ(read_targets(target, file).at(0), (Marking{{0, 2}, {1, 2}}));
  EXPECT_EQ(target.warnings().size(), 1U);
}

TEST(PnmlDocument, OtherXmlIsNamed) {
  for (const auto& each :
       PnmlCases{{"<?xml version='1.0'?><!DOCTYPE nta PUBLIC 'a' 'b'><!-- c --><nta/>", "an UPPAAL model"},
                 {"<project><gspn/></project>", "GreatSPN"},
                 {"<html><p>x<br></html>", "a web page"},
                 {"<menu/>", "the root 'menu'"}}) {
    EXPECT_TRUE(fails_with([&] { require_pnml(Source("x", each.first)); }, each.second));
    EXPECT_TRUE(fails_with([&] { read_text(read_pnml, each.first); }, each.second));
  }
  EXPECT_TRUE(fails_with([] { read_text(read_pnml, text_of({}) + text_of({})); }, "second XML document"));
}

TEST(PnmlDocument, TheDeclaredEncodingCounts) {
  const auto decoded = [](const std::string& encoding, const std::string& bytes) {
    const std::string head = "<?xml version='1.0' encoding = '" + encoding + "'?>";
    return std::string(Source("x", head + bytes).text().substr(head.size()));
  };
  EXPECT_EQ(decoded("Windows-1251", "\xF1\xEA"), "ск");
  EXPECT_EQ(decoded("ISO-8859-2", "\xB3"), "ł");
  EXPECT_EQ(decoded("Shift_JIS", "\x93\xFA"), "日");
  EXPECT_EQ(decoded("ISO-8859-1", "\xE9"), "é");
  EXPECT_EQ(decoded("ISO-8859-1", "é"), "é");
  EXPECT_EQ(decoded("nonsense", "a"), "a");
  EXPECT_TRUE(fails_with([&] { decoded("nonsense", "\xE9"); }, "not known"));
  EXPECT_TRUE(fails_with([&] { decoded("EUC-JP", "\xFF"); }, "not written in it"));
}

TEST(Pnml, OnlyUsualNodesOfTheNetAreSplitOff) {
  const std::string text =
      "<pnml><net><!-- <place id='a'/> --><page>\n<place id='b'><graphics><position x='1'/></graphics></place>"
      "<arc target='t' source='b'/></page><finalmarkings><place idref='b'/></finalmarkings></net></pnml>";
  const pnml::PlainNet plain = pnml::split_off_plain_nodes(text, Budget::unlimited()).value();
  EXPECT_EQ(plain.places.size(), 1U);
  EXPECT_EQ(plain.arcs.at(0).source, "b");
  EXPECT_EQ(plain.rest,
            "<pnml><net><!-- <place id='a'/> --><page>\n</page><finalmarkings><place "
            "idref='b'/></finalmarkings></net></pnml>");
  for (const std::string node : {"<place id='a' id='b'/>", "<place id='a&amp;'/>", "<arc source='a' type='reset'/>",
                                 "<place id='a'></arc>", "<![CDATA[]]>"})
    EXPECT_FALSE(pnml::split_off_plain_nodes("<pnml><net>" + node + "</net></pnml>", Budget::unlimited())) << node;
}

TEST(Pnml, UsualNodesAreReadAsAllOthers) {
  const auto outcome = [](const Parts& parts) -> std::string {
    try {
      Source source("net", text_of(parts));
      const NetFile file = read_pnml(source);
      return to_string(count_at(file.net.initial, 0)) + " " + to_string(count_at(file.net.transitions[0].take, 0)) +
             " " + (file.titles.empty() ? "" : file.titles.begin()->second) + std::to_string(source.warnings().size());
    } catch (const InputError& error) {
      return error.cause();
    }
  };
  for (const std::string content :
       {"<text>2</text>", "<text> 0 </text><graphics/>", "<text>-1</text>", "<text>2x</text>", "<text/>", "",
        "<text>1<!-- -->2</text>", "<text>2</text><text>3</text>", "<text>2</text>3", "<text>2<b/></text>",
        "<text>9223372036854775808</text>", "<text>2</text><structure/>", "<text><![CDATA[2]]></text>"}) {
    const auto label = [&](const std::string& name) { return "<" + name + ">" + content + "</" + name + ">"; };
    for (const Parts& parts : {Parts{.place = label("initialMarking")}, Parts{.arc = label("inscription")},
                               Parts{.arc = label("inscription") + label("inscription")}, Parts{.place = label("name")},
                               Parts{.transition = label("name")}, Parts{.transition = label("inscription")}}) {
      // A comment label is ignored, but only the full reader knows that.
      const std::string other = "<comment/>";
      EXPECT_EQ(outcome(parts), outcome({parts.place + other, parts.transition + other, parts.arc + other})) << content;
    }
  }
}

}  // namespace
}  // namespace ergon
