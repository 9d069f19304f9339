#include <cmath>

#include "formats/answer/csv_writer.hpp"
#include "formats/answer/timed_text.hpp"
#include "formats/answer/unrolling.hpp"
#include "formats/answer/witness_csv.hpp"
#include "formats/pictures/schedule_course.hpp"
#include "formats/pictures/schedule_plot.hpp"
#include "formats/timed/tchecker.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

TimedStep waiting(const Rational& delay) { return TimedStep::take(Wait{delay}); }
TimedStep taking(EdgeId edge) { return TimedStep::take(Synchronise{{edge}}); }

/// Edge 0 switches it on and costs 1, and edge 1 switches it off.
class Lamp {
 public:
  Lamp(int clocks, const std::string& off, const std::string& on, Timing timing = {})
      : source_("lamp.tck", "system:s\nclock:" + std::to_string(clocks) +
                                ":x\nevent:up\nevent:down\nprocess:Lamp\nlocation:Lamp:off{initial::" + off +
                                "}\nlocation:Lamp:on{" + on +
                                "}\nedge:Lamp:off:on:up{weight:-1}\nedge:Lamp:on:off:down\n"
                                "process:Still\nlocation:Still:here{initial:}\n"),
        network_(read_tchecker(source_)),
        semantics_(network_, std::move(timing)) {}

  std::string table(const Schedule& run, std::size_t most_rows = SIZE_MAX) const {
    std::ostringstream out;
    write_witness(out, semantics_, run, most_rows);
    return out.str();
  }
  std::string csv(const Schedule& run) const {
    std::ostringstream out;
    write_csv(out, semantics_, run, CsvNumbers::decimals);
    return out.str();
  }
  std::string plot(const Schedule& run) const {
    std::ostringstream out;
    plot_schedule(out, semantics_, run, std::nullopt, "Yes.", Budget::unlimited());
    return out.str();
  }
  Course course(const Schedule& run) const { return {semantics_, run, Budget::unlimited()}; }

 private:
  Source source_;
  TimedNetwork network_;
  TimedSemantics semantics_;
};

/// It takes 6 in two units of time, and gives 8 in the next two.
Timing tide() { return {std::make_shared<Profile>(std::vector<Rational>{0, 2}, std::vector<Rational>{-3, 4}, 4)}; }

std::vector<TimedStep> blinks(int count, const Rational& off = 1) {
  std::vector<TimedStep> steps;
  for (int i = 0; i < count; ++i) steps.insert(steps.end(), {waiting(off), taking(0), waiting(1), taking(1)});
  return steps;
}

testing::AssertionResult has_text(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no '" << part << "' in\n" << text.substr(0, 4000);
}

TEST(ScheduleTable, ShowsTheTimeWithSeveralClocks) {
  const Schedule run{0, {waiting({1, 2}), taking(0), waiting({1000, 7001})}, {}};
  EXPECT_EQ(Lamp(2, "rate:3", "rate:-1").table(run), R"(
         step            locations  time       energy
  start                  off|here   0          0
         wait 0.5        off|here   0.5        1.5
         up              on|here    0.5        0.5
         wait ~0.142836  on|here    ~0.642836  >= 0.357163
)");
  EXPECT_TRUE(has_text(Lamp(1, "rate:3", "rate:-1").table(run), "wait 1/2        off|here   1/2         3/2\n"));
}

TEST(ScheduleTable, ShowsBoundsAndTheFloor) {
  const std::string table = Lamp(1, "rate:10:growth:-1", "rate:0").table({100, {}, blinks(1), std::nullopt, 2});
  EXPECT_TRUE(has_text(table, ">= 43.109149\n"));
  EXPECT_TRUE(has_text(table, "a pass that begins with at least 2 also ends so"));
}

TEST(ScheduleTable, FoldsAroundTheLowestEnergyWithinAWait) {
  // Each wait takes whole periods, and falls by 6 before it gains 2. Only the edges lose for good.
  std::vector<TimedStep> steps;
  for (int i = 0; i < 50; ++i) steps.insert(steps.end(), {taking(0), taking(1)});
  steps.insert(steps.end(), 100, waiting(4));
  const Lamp lamp(1, "rate:0", "rate:0", tide());
  const std::string folded = lamp.table({57, steps, {}}, 40);
  EXPECT_TRUE(has_text(folded, "4     9       <- lowest on the way: 1\n"));
  EXPECT_TRUE(has_text(folded, "88 steps left out"));
  EXPECT_TRUE(has_text(folded, "400   207\n\nFor all steps"));
  EXPECT_LT(std::ranges::count(folded, '\n'), 40);
  EXPECT_EQ(lamp.table({57, steps, {}}, 201), lamp.table({57, steps, {}}));
}

TEST(ScheduleCsv, UnrollsRepeatsThatFit) {
  const Rational many = Rational::power_of_two(40);
  const Schedule run{0, {TimedStep::repeat(2, {waiting({1, 3})})}, {TimedStep::repeat(many, blinks(1))}, 10};
  EXPECT_EQ(Lamp(2, "rate:3", "rate:-1").csv(run),
            "part,time,step,Lamp,Still,energy,lowest,count,exact\r\n"
            "start,0,,off,here,0,0,1,yes\r\n"
            "prefix,0.333333333333,wait 0.333333333333,off,here,1,0,1,no\r\n"
            "prefix,0.666666666666,wait 0.333333333333,off,here,2,1,1,no\r\n"
            "cycle,2199023255552.666666666666,\"repeat (wait 1, up, wait 1, down)\",off,here,8,2,1099511627776,no\r\n");
}

TEST(Csv, KeepsNamesAsText) {
  const auto cell = [](const std::string& text) {
    std::ostringstream out;
    CsvWriter(out).text(text);
    return out.str();
  };
  for (const std::string name : {"=A1", "+x", "-x", "@x", "\tx", " 1", "1e5", "007", ".5", "1/2", "(5)", "$5", "TRUE",
                                 "Mar1", "sept-2", "'x", "#N/A", "＝x", "€5"})
    EXPECT_EQ(cell(name), "\"'" + name + "\"");
  for (const std::string name : {"day", "e5", "_1", "(initial)", "may", "mark1", "été", "夜", "a+b"})
    EXPECT_EQ(cell(name), name);
  EXPECT_EQ(cell("a,\"b\"\n"), "\"a,\"\"b\"\"\n\"");
}

TEST(Csv, WritesDecimalsThatEndExactly) {
  std::ostringstream out;
  CsvWriter csv(out);
  EXPECT_TRUE(csv.number(100).number(Rational::power_of_two(-14)).number({3, 20}).is_exact());
  EXPECT_FALSE(csv.number({2, 3}).is_exact());
  EXPECT_EQ(out.str(), "100,0.00006103515625,0.15,0.666666666666");
}

TEST(Unrolling, KeepsTheEndsOfWhatDoesNotFit) {
  const Step three = Step::repeat(3, {Step::take(0U), Step::repeat(2, {Step::take(1U)})});
  EXPECT_EQ(Unrolling<Take>({three}, {}, 9).steps().size(), 9U);
  EXPECT_EQ(Unrolling<Take>({three}, {}, 8).steps().size(), 1U);
  const std::vector<Step> steps = Unrolling<Take>({}, {Step::repeat(1000, {Step::take(0U)})}, 100, 2).steps();
  ASSERT_EQ(steps.size(), 5U);
  EXPECT_EQ(steps[2].count(), 996);
}

TEST(Course, FollowsAProfileAndStopsAtTheCapacity) {
  const Course course = Lamp(1, "rate:0", "rate:0", tide()).course({7, {waiting(8)}, {}, 8});
  ASSERT_EQ(course.arcs.size(), 5U);
  EXPECT_EQ(course.time_when_full(course.arcs[2]), 3.75);
  EXPECT_EQ(course.energy_at(course.arcs[2], 3.9), 8);
  EXPECT_EQ(course.energy_at(course.arcs[3], 5), 5);
  EXPECT_EQ(course.arcs[course.lowest_arc].to, 2);
  EXPECT_EQ(course.lowest_energy, "1");
}

TEST(Course, CurvesWithGrowth) {
  const Course course = Lamp(1, "rate:10:growth:-1", "rate:0").course({0, {waiting(3)}, {}, 5});
  EXPECT_NEAR(course.energy_at(course.arcs[1], 0.5), 10 * (1 - std::exp(-0.5)), 1e-12);
  EXPECT_NEAR(course.time_when_full(course.arcs[1]).value(), std::log(2), 1e-12);
}

TEST(Course, SummarisesWhatRepeatsTooOften) {
  const Course waited = Lamp(1, "rate:-1", "rate:0", tide()).course({2'000'000'010, {waiting(4'000'000'000)}, {}});
  ASSERT_EQ(waited.summaries.size(), 1U);
  EXPECT_EQ(waited.summaries.front().second, "999999994 periods");
  EXPECT_EQ(waited.arcs[waited.lowest_arc].to, 3'999'999'998);
  EXPECT_EQ(waited.arcs[waited.lowest_arc].last, 4);

  const Course blinked = Lamp(1, "rate:3", "rate:-1").course({0, {TimedStep::repeat(1'000'000'006, blinks(1, 3))}, {}});
  ASSERT_EQ(blinked.summaries.size(), 1U);
  EXPECT_EQ(blinked.visits[0][6].share, 0.75);
  EXPECT_EQ(blinked.arcs.back().last, 7'000'000'042);
}

TEST(SchedulePlot, StaysSmallAndAddsACloseUp) {
  const Lamp lamp(2, "rate:3", "rate:-1");
  const std::string brief = lamp.plot({0, {}, blinks(2), 10});
  for (const char* text : {">for ever<", ">capacity 10<", ">lowest 0 at time 0<", ">Lamp<", ">up<"})
    EXPECT_TRUE(has_text(brief, text));
  for (const char* text : {"Still", "Around the lowest", "The band"}) EXPECT_FALSE(has_text(brief, text));

  const std::string lengthy = lamp.plot({0, {TimedStep::repeat(3000, blinks(1))}, {}, 1000});
  for (const char* text : {"Around the lowest", "The band", "share of the time", ">up<"})
    EXPECT_TRUE(has_text(lengthy, text));
  EXPECT_LT(lengthy.size(), 100'000U);
}

TEST(SchedulePlot, TakesOddSchedules) {
  const Lamp lamp(1, "rate:3", "rate:-1");
  for (const Schedule& run : {Schedule{0, {}, {}}, Schedule{1, {taking(0)}, {}}, Schedule{0, {waiting(1)}, {}, 0},
                              Schedule{0, {TimedStep::repeat(Rational::power_of_two(100), blinks(1))}, blinks(1)}}) {
    EXPECT_FALSE(has_text(lamp.plot(run), "nan"));
    EXPECT_FALSE(has_text(lamp.plot(run), "inf"));
  }
  EXPECT_THROW(lamp.plot({0, {waiting(Rational::power_of_two(2000))}, {}}), LimitReached);
}

}  // namespace
}  // namespace ergon
