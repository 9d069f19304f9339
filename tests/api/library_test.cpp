#include <future>
#include <latch>
#include <sstream>

#include "api/include/ergon/ergon.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

using api::Command;

api::Model load_case(const std::string& name) { return api::load(ERGON_CASES "/" + name); }

api::Options with(std::initializer_list<std::pair<const char*, const char*>> settings) {
  api::Options options;
  for (const auto& [name, text] : settings) options.set(name, text);
  return options;
}

constexpr const char* counter = "vars p q rules p >= 1 -> p' = p - 1, q' = q + 1; init p = 5, q = 0 target q >= 5";

TEST(Library, GivesTypedResults) {
  const api::Answer car = ask(load_case("car.ea"), Command::buchi, with({{"witness", ""}, {"all-states", ""}}));
  EXPECT_EQ(std::get<api::Threshold>(car.least()).text(), ">=12");
  EXPECT_EQ(car.states().at(1).first, "R");
  EXPECT_FALSE(std::get<api::Run>(car.witness()).cycle.empty());
  EXPECT_EQ(ask(load_case("car.ea"), Command::buchi, with({{"least-capacity", ""}})).least_capacity().value().bound,
            "12");

  const auto golden = std::get<api::Threshold>(ask(load_case("golden.ea"), Command::buchi).least());
  EXPECT_EQ(golden.bound, "root(x^2 - x - 1, 2)");
  EXPECT_TRUE(golden.decimal.starts_with("1.6180"));
  EXPECT_EQ(std::get<api::Frontier>(ask(load_case("two_counters.ea"), Command::reach).least()).at(1),
            (api::Energy{"1", "1"}));

  const api::Answer timed = ask(load_case("car.tck"), Command::buchi, with({{"accepting", "W"}, {"witness", ""}}));
  EXPECT_TRUE(std::ranges::any_of(std::get<api::Run>(timed.witness()).cycle,
                                  [](const api::Step& step) { return std::holds_alternative<api::Wait>(step); }));
  const api::Answer net = ask(api::parse(counter), Command::cover, with({{"witness", ""}}));
  EXPECT_EQ(std::get<api::FiringSequence>(net.witness()).marking, (std::vector<std::string>{"5", "0"}));
  const api::Answer game = ask(load_case("adversary_cheats.ea"), Command::game, with({{"witness", ""}}));
  EXPECT_TRUE(std::holds_alternative<api::Strategies>(game.witness()));
  EXPECT_THROW(game.witness_csv(), api::InputError);
  EXPECT_THROW(net.witness_csv(), api::InputError);
  EXPECT_TRUE(car.witness_csv().starts_with("part,edge,state,"));
  EXPECT_EQ(std::ranges::count(timed.text(0), '\n'), 1);
}

TEST(Library, VerifiesWhatItCertifies) {
  const api::Model net = api::parse(counter);
  const api::Answer answer = ask(net, Command::cover, with({{"target", "q>=6"}, {"certificate", ""}}));
  const api::Verification checked = verify(net, answer.certificate().value());
  EXPECT_EQ(std::get<api::Proved>(checked.result).answer.verdict(), api::Verdict::no);
  EXPECT_FALSE(verify(net, *answer.certificate(), with({{"target", "q>=7"}})).is_valid());
  EXPECT_THROW(verify(net, api::Certificate("{}")), api::InputError);
}

TEST(Library, ErrorsCarryTheirPlace) {
  try {
    api::parse("state a initial\na -> b : x +");
    FAIL();
  } catch (const api::InputError& error) {
    EXPECT_EQ(error.place().file, "<text>");
    EXPECT_EQ(error.place().line, 2U);
    EXPECT_EQ(error.place().column, 13U);
  }
  const api::Model car = load_case("car.ea");
  EXPECT_TRUE(fails_with<api::InputError>(
      [&] {
        ask(car, Command::reach, with({{"target", "W"}}));
      },
      "does not take --target"));
  EXPECT_TRUE(fails_with<api::InputError>([&] { ask(car, Command::cover); }, "car.ea: error: this is no net"));
  EXPECT_TRUE(fails_with<api::InputError>([&] { ask(car, Command::info); }, "no question"));
}

TEST(Library, WarnsThroughTheCallback) {
  std::vector<std::string> heard;
  const api::Context context({.on_warning = [&](const std::string& warning) { heard.push_back(warning); }});
  const api::Answer answer = ask(api::parse("state a initial\na -> a"), Command::reach, {}, context);
  ASSERT_EQ(heard.size(), 1U);
  EXPECT_EQ(answer.warnings(), heard);
  EXPECT_TRUE(answer.json().starts_with(R"({"model":"<text>","warnings":[)"));
  EXPECT_NE(load_case("car.ea").solve({}).json.find("\"stats\""), std::string::npos);
}

TEST(Library, MakesProducts) {
  const api::Model car = load_case("car.ea");
  EXPECT_EQ(api::parse(convert(api::parse(counter), with({{"to", "ea"}}))).kind(), api::ModelKind::automaton);
  EXPECT_EQ(api::parse(encode(load_case("doubling.cm"), with({{"to", "flat4"}}))).format(), "ea");
  EXPECT_TRUE(draw(car).starts_with("digraph"));
  EXPECT_NE(api::smt(car, with({{"steps", "2"}})).find("(check-sat)"), std::string::npos);
  EXPECT_FALSE(crosscheck(car).disagreement);
  std::ostringstream ring;
  generate(ring, "ring", with({{"states", "5"}}));
  EXPECT_EQ(info(api::parse(ring.str())).at(1).second, "5");
}

TEST(Library, HasTheAlgebra) {
  const api::Function trip = compose(api::Function("2x + 12 if x < 2 | x + 14"), api::Function("x - 12"));
  EXPECT_EQ(omega(trip).text(), ">=12");
  EXPECT_EQ(trip("13"), "14");
  EXPECT_EQ(trip.preimage({api::Threshold::Kind::above, "14"}).text(), ">13");
  EXPECT_TRUE(max(api::Function("x + 1"), api::Function("2x")) == api::Function("x + 1 if x < 1 | 2x"));
  EXPECT_EQ(star(api::Function("2x - 2"))("2.5"), "inf");
  EXPECT_THROW(api::Function(">=2"), api::InputError);

  const api::Closure closure(load_case("car.ea"));
  EXPECT_EQ(closure.buchi("W", {"W"}).text(), ">=12");
  EXPECT_EQ(closure.reach("R", {"W"}).text(), ">=0");
  EXPECT_EQ(closure.best("W", "R").text(), "inf if x >= 12");
  EXPECT_THROW(closure.best("W", "nowhere"), api::InputError);
}

// The tests of this suite also run under ThreadSanitizer.

/// Runs `work` on several threads that start together, so that they also meet at the first use of a library or a
/// cache. Each must get what one thread then gets alone, which is returned.
std::string same_on_all_threads(const std::function<std::string()>& work) {
  std::vector<std::future<std::string>> threads(4);
  std::latch start(std::ssize(threads));
  for (auto& thread : threads) {
    thread = std::async(std::launch::async, [&] {
      start.arrive_and_wait();
      return work();
    });
  }
  for (const auto& thread : threads) thread.wait();
  std::string alone = work();
  for (auto& thread : threads) EXPECT_EQ(thread.get(), alone);
  return alone;
}

api::Answer verified(const api::Model& model, Command command, api::Options options = {}) {
  options.certificate = true;
  api::Answer answer = ask(model, command, options);
  EXPECT_TRUE(verify(model, answer.certificate().value()).is_valid());
  return answer;
}

TEST(Threads, SolveOneModelAtOnce) {
  struct Case {
    api::Model model;
    Command command;
    api::Options options;
  };
  const std::vector<Case> cases{{load_case("car.ea"), Command::ltl, with({{"exists", "GF W"}})},
                                {load_case("golden.ea"), Command::buchi, with({{"witness", ""}})},
                                {load_case("car.tck"), Command::buchi, with({{"accepting", "W"}})},
                                {load_case("two_counters.ea"), Command::reach, {}},
                                {load_case("adversary_cheats.ea"), Command::game, {}},
                                {load_case("dialects/mutex.spec"), Command::cover, {}}};
  for (const Case& each : cases)
    same_on_all_threads([&] { return verified(each.model, each.command, each.options).text(); });
}

TEST(Threads, ShareIrrationalBreakPoints) {
  // Each function begins at a root, which the model holds and every question refines.
  const api::Model model =
      api::parse("state a initial\nstate c accepting\na -> b : x^2 - 2\nb -> c : x^3 - 5\nc -> a : x^2 - 3");
  for (const Command command : {Command::reach, Command::buchi}) {
    const std::string text = same_on_all_threads([&] {
      return verified(model, command, with({{"all-states", ""}})).text();
    });
    EXPECT_NE(text.find("root("), std::string::npos);
  }

  // The break points of this one have no minimal polynomials until they are spelt.
  const api::Function nested = max(compose(api::Function("x^2 - 2"), api::Function("x^2 - 3")), api::Function("x + 1"));
  EXPECT_NE(same_on_all_threads([&] { return nested.text() + omega(nested).text(); }).find("root("), std::string::npos);
}

TEST(Threads, PruneByGlpkAndByZ3) {
  // The state inequation goes to GLPK if the constants are small, and otherwise to Z3. The searches take turns,
  // so that the forward one cannot answer first.
  for (const std::string tokens : {"100000", "10000000000"}) {
    const api::Model net = api::parse("vars p q rules p >= 1 -> p' = p - 1, q' = q + 1; init p = " + tokens +
                                      ", q = 0 target q >= " + tokens + "0");
    same_on_all_threads([&] {
      const api::Answer answer = verified(net, Command::cover, with({{"threads", "1"}}));
      EXPECT_NE(answer.statistics().find("\"invariants\":1"), std::string::npos) << answer.statistics();
      return answer.text();
    });
  }
}

TEST(Threads, CrosscheckWithZ3) {
  for (const api::Model& model : {load_case("car.ea"), load_case("golden.ea")}) {
    same_on_all_threads([&] {
      const api::Crosscheck checked = crosscheck(model, with({{"energy", "12"}}));
      EXPECT_NE(checked.text.find("z3"), std::string::npos) << checked.text;
      EXPECT_EQ(checked.disagreement, std::nullopt);
      return checked.disagreement.value_or("");
    });
  }
}

TEST(Threads, CancelASearchThatReportsProgress) {
  // The counter only rises, and is tested for zero after it has.
  const api::Model endless = api::parse(
      "counters a b\nstate p initial\nstate z accepting\np -> q : a++\nq -> q : a++\nq -> r : b++\nr -> q : b--\nq -> "
      "z : a == 0");
  std::promise<void> working;
  std::once_flag once;
  const api::Context context({.on_progress =
                                  [&](const api::Progress& progress) {
                                    if (!progress.work.empty()) std::call_once(once, [&] { working.set_value(); });
                                  },
                              .progress_period = 0});
  auto answer = std::async(std::launch::async, [&] {
    return ask(endless, Command::reach, with({{"engine", "explore"}}), context);
  });
  ASSERT_EQ(working.get_future().wait_for(std::chrono::minutes(1)), std::future_status::ready);
  context.cancel();
  EXPECT_TRUE(answer.get().reason().starts_with("interrupted"));
  EXPECT_EQ(ask(endless, Command::reach, {}, context).verdict(), api::Verdict::unknown);
}

}  // namespace

}  // namespace ergon
