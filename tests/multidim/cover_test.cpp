#include "multidim/cover/cover.hpp"

#include <set>

#include "models/net/firing.hpp"
#include "multidim/cover/random_net.hpp"
#include "multidim/wsts/upward_closed_set.hpp"
#include "tests/helpers.hpp"
#include "tests/net_helpers.hpp"

namespace ergon {
namespace {

/// Every engine, and each technique on its own.
std::vector<CoverOptions> variants() {
  std::vector<CoverOptions> all{CoverOptions{}, CoverOptions{.threads = 1}, CoverOptions::backward_only()};
  for (bool CoverOptions::*technique :
       {&CoverOptions::dead, &CoverOptions::unbounded, &CoverOptions::irrelevant, &CoverOptions::pairs,
        &CoverOptions::invariants, &CoverOptions::guided, &CoverOptions::forward, &CoverOptions::cases}) {
    all.push_back(CoverOptions::backward_only());
    all.back().*technique = true;
  }
  all.push_back(CoverOptions{.forward = false});
  return all;
}

void expect_same_verdict(NetKind kind) {
  Random random(static_cast<std::uint64_t>(kind));
  int coverable = 0;
  const int count = costly_rounds(2000);
  for (int i = 0; i < count; ++i) {
    const Net net = random_net(random, kind);
    const Verdict expected = cover_plainly(net);
    coverable += expected == Verdict::yes ? 1 : 0;
    for (const CoverOptions& options : variants()) {
      const CoverAnswer result = solve_cover(net, options);
      ASSERT_EQ(result.answer.verdict, expected) << "net " << i;
      ASSERT_EQ(result.proof.has_value(), expected == Verdict::no);
      if (expected == Verdict::yes) replay(net, result.answer.witness.get<FiringSequence>());
    }
    if (!net.is_plain()) continue;
    CoverOptions forward = CoverOptions::backward_only();
    std::swap(forward.forward, forward.backward);
    ASSERT_EQ(solve_cover(net, forward).answer.verdict, expected) << "net " << i;
    ASSERT_EQ(solve_cover(net, {.backward = false}).answer.verdict, expected) << "net " << i;
  }
  EXPECT_GT(coverable, count / 5);
  EXPECT_LT(coverable, count * 4 / 5);
}

TEST(Cover, EnginesAgreeOnPetriNets) { expect_same_verdict(NetKind::petri); }
TEST(Cover, EnginesAgreeOnSystemsWithStates) { expect_same_verdict(NetKind::states); }
TEST(Cover, EnginesAgreeOnTransfers) { expect_same_verdict(NetKind::transfers); }
TEST(Cover, EnginesAgreeOnThreads) { expect_same_verdict(NetKind::threads); }

/// Fires transitions breadth-first, with each single thread's choice. It shares nothing with the backward search.
bool firing_covers(const Net& net) {
  Energy start(net.place_count);
  for (Place place = 0; place < net.place_count; ++place)
    start[place] = count_at(net.initial, place) + (net.open[place] ? 3 : 0);
  std::set<Energy> seen{start};
  std::vector<Energy> queue{start};
  for (std::size_t next = 0; next < std::min<std::size_t>(queue.size(), 60); ++next) {
    for (const Marking& target : net.targets) {
      if (std::ranges::all_of(target, [&](const Tokens& t) { return queue[next][t.place] >= t.count; })) return true;
    }
    for (const Transition& transition : net.transitions) {
      std::vector<std::vector<Move>> options{{}};
      for (const Transfer& transfer : transition.transfers) {
        if (transfer.choices.size() > 1) options.push_back({{transfer.from, transfer.choices[1][0].place, 1}});
      }
      for (const auto& moves : options) {
        if (const auto after = fire(transition, moves, queue[next]); after && seen.insert(*after).second)
          queue.push_back(*after);
      }
    }
  }
  return false;
}

TEST(Cover, ThePlainSearchFindsWhatFiringFinds) {
  Random random(9);
  for (int i = 0; i < 2000; ++i) {
    const Net net = random_net(random, static_cast<NetKind>(i % 4));
    ASSERT_TRUE(!firing_covers(net) || cover_plainly(net) == Verdict::yes) << "net " << i;
  }
}

TEST(Cover, CountsNeverWrap) {
  for (const std::string big : {"1000000000000", "1000000000000000000000000000000"}) {
    const std::string above = to_string(number(big) + 1);
    const auto verdict = [&](const std::string& rules, const std::string& p, const std::string& target) {
      const Net net = spec("vars p q idle busy rules " + rules + " init q = 0, idle = 1, busy = 0, p = " + p +
                           " target q >= " + target)
                          .net;
      const Verdict answer = solve_cover(net).answer.verdict;
      EXPECT_EQ(solve_cover(net, {.threads = 1}).answer.verdict, answer);
      return answer;
    };
    const std::string move = "p >= 1 -> p' = p - 1, q' = q + 1;";
    const std::string locked =
        "p >= 1, idle >= 1 -> p' = p - 1, idle' = idle - 1, busy' = busy + 1; busy >= 1 -> busy' = busy - 1, idle' = "
        "idle + 1, q' = q + 1;";
    for (const std::string& rules : {move, locked}) {
      EXPECT_EQ(verdict(rules, big, big), Verdict::yes);
      EXPECT_EQ(verdict(rules, big, above), Verdict::no);
    }
    const std::string heavy = "p >= " + above + " -> p' = p - " + above + ", q' = q + " + big + ";";
    EXPECT_EQ(verdict(heavy, big, "1"), Verdict::no);
    EXPECT_EQ(verdict(heavy, above, big), Verdict::yes);
    EXPECT_EQ(verdict(heavy, above, above), Verdict::no);
    EXPECT_EQ(verdict(heavy + "idle >= 1 -> p' = p + 1;", "0", above), Verdict::yes);
  }
}

TEST(Cover, AFalseClaimOfAnInvariantIsIgnored) {
  EXPECT_EQ(solve_cover(spec("vars p rules p >= 1 -> p' = p + 1; init p = 1 target p >= 2 invariants p = 1").net,
                        {.forward = false})
                .answer.verdict,
            Verdict::yes);
}

TEST(NetReplay, RefusesWhatIsNoRun) {
  const Net net = spec("vars p q rules p >= 1 -> p' = p - 1, q' = q + 1; init p = 5, q = 0 target q >= 5").net;
  const auto refuses = [&](const FiringSequence& witness, const std::string& part) {
    return fails_with<InvalidWitness>([&] { replay(net, witness); }, part);
  };
  EXPECT_TRUE(refuses({{6, 0}, {NetStep::repeat(5, {NetStep::take(0U)})}}, "initial marking"));
  EXPECT_TRUE(refuses({{5, 0}, {NetStep::repeat(6, {NetStep::take(0U)})}}, "disabled"));
  EXPECT_TRUE(refuses({{5, 0}, {NetStep::repeat(4, {NetStep::take(0U)})}}, "target"));
  EXPECT_TRUE(refuses({{5, 0}, {NetStep::take(1U)}}, "no transition 1"));
}

TEST(UpwardClosedSet, AgreesWithAList) {
  Random random(1);
  for (int round = 0; round < 100; ++round) {
    UpwardClosedSet set;
    std::vector<Marking> list;
    for (int i = 0; i < 100; ++i) {
      Marking marking;
      for (int entries = 0; entries < 4; ++entries) {
        marking.push_back({random.below(3U) + 64 * random.below(2U),
                           random.one_in(9) ? Rational::power_of_two(70) : random.between(0, 3)});
      }
      marking = normalized(marking);
      if (random.one_in(4)) set.insert(list.emplace_back(marking));
      const auto below = [&](const Marking& old) { return is_below(old, marking); };
      ASSERT_EQ(set.contains(marking), std::ranges::any_of(list, below));
      ASSERT_EQ(set.contains_below(marking),
                std::ranges::any_of(list, [&](const Marking& old) { return below(old) && old != marking; }));
    }
  }
}

}  // namespace
}  // namespace ergon
