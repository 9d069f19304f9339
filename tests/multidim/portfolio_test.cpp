#include "checker/check.hpp"
#include "formats/answer/answer_json.hpp"
#include "multidim/cover/cover.hpp"
#include "multidim/cover/random_net.hpp"
#include "multidim/cover/survey.hpp"
#include "multidim/runs/simplify.hpp"
#include "tests/helpers.hpp"
#include "tests/net_helpers.hpp"

namespace ergon {
namespace {

Net some_plain_net(Random& random) {
  return random.one_in(2) ? random_processes(random)
                          : random_net(random, random.one_in(2) ? NetKind::petri : NetKind::states);
}

CoverOptions alone(std::initializer_list<bool CoverOptions::*> techniques) {
  CoverOptions options = CoverOptions::none();
  for (const auto technique : techniques) options.*technique = true;
  return options;
}

/// The verdict, after the checker has seen its evidence.
Verdict checked_verdict(const Net& net, const CoverOptions& options) {
  const CoverAnswer result = solve_cover(net, options);
  if (result.proof) checker::check(net, *result.proof);
  if (const auto* run = result.answer.witness.find<FiringSequence>()) checker::check(net, *run);
  return result.answer.verdict;
}

/// A search for runs finds every yes of a small net, and never a no. It gets little time where it cannot succeed.
void expect_every_run(bool CoverOptions::*search) {
  Random random(3);
  int found = 0;
  for (int i = 0; i < 2000; ++i) {
    Net net = some_plain_net(random);
    // The plain search is slow on sums in larger nets, and these searches do not fill an open place for a sum.
    if (net.place_count < 7 && std::ranges::count(net.open, true) == 0)
      net = net.with_goal(random_condition(random, net));
    const bool is_coverable = cover_plainly(net) == Verdict::yes;
    if (!is_coverable && i % 8 != 0) continue;
    CoverOptions options = alone({search});
    options.structural = i % 2 == 0;
    options.slices = is_coverable ? 1000 : 1;
    ASSERT_EQ(checked_verdict(net, options), is_coverable ? Verdict::yes : Verdict::unknown) << "net " << i;
    found += is_coverable ? 1 : 0;
  }
  EXPECT_GT(found, 500);
}

TEST(RunSearches, WalksAgreeWithThePlainSearch) { expect_every_run(&CoverOptions::walks); }
TEST(RunSearches, RelaxedPlansAgreeWithThePlainSearch) { expect_every_run(&CoverOptions::planned); }
TEST(RunSearches, StubbornSetsAgreeWithThePlainSearch) { expect_every_run(&CoverOptions::stubborn); }

Condition condition_of(const WordGoal& goal) {
  if (goal.kind == Condition::Kind::at_least) return Condition::at_least({{goal.least.place, 1}}, goal.least.count);
  std::vector<Condition> parts;
  std::ranges::transform(goal.parts, std::back_inserter(parts), condition_of);
  return goal.kind == Condition::Kind::all ? Condition::all(parts) : Condition::any(parts);
}

Net net_of(const WordNet& words) {
  const auto marking_of = [](const Arcs& arcs) {
    Marking marking;
    for (const auto& [place, count] : arcs) marking.push_back({place, count});
    return marking;
  };
  Net net;
  for (const Word count : words.initial) {
    const Place place = net.add_place(count == most_words);
    if (count != 0 && !net.open[place]) net.initial.push_back({place, count});
  }
  for (const WordTransition& each : words.transitions)
    net.transitions.push_back({marking_of(each.guard), add(marking_of(each.guard), marking_of(each.effect)), {}});
  return net.with_goal(condition_of(words.goals.front()));
}

TEST(RunSearches, EachReductionKeepsTheAnswer) {
  const std::vector<void (*)(WordNet&)> reductions{drop_unhelpful, drop_redundant,
                                                   [](WordNet& net) { agglomerate(net, 8); },
                                                   [](WordNet& net) { simplify(net, Budget::unlimited()); }};
  std::vector<int> smaller(reductions.size());
  Random random(4);
  for (int i = 0; i < costly_rounds(3000); ++i) {
    const Net net = some_plain_net(random);
    const Verdict expected = cover_plainly(net);
    const NetQuery query = CanReach{net.goal()};
    for (std::size_t k = 0; k < reductions.size(); ++k) {
      WordNet words(net, {&query, 1}, Budget::unlimited());
      reductions[k](words);
      ASSERT_EQ(cover_plainly(net_of(words)), expected) << "net " << i << ", reduction " << k;
      smaller[k] += words.place_count() < net.place_count ? 1 : 0;
    }
  }
  for (const int count : smaller) EXPECT_GT(count, costly_rounds(300));
}

TEST(Cases, AgreeWithThePlainSearchAndProveNothingElse) {
  Random random(5);
  int with_traps = 0;
  int with_splits = 0;
  int decided = 0;
  for (int i = 0; i < 3000; ++i) {
    Net net = some_plain_net(random);
    CoverOptions options = alone({&CoverOptions::cases});
    options.dead = options.unbounded = options.irrelevant = i % 2 == 0;
    options.pairs = i % 8 == 0;
    options.slices = 20;
    const CoverAnswer result = solve_cover(net, options);
    if (result.answer.verdict == Verdict::unknown) continue;
    ++decided;
    ASSERT_EQ(result.answer.verdict, cover_plainly(net)) << "net " << i;
    if (!result.proof) continue;
    ASSERT_NO_THROW(checker::check(net, *result.proof)) << "net " << i;
    with_traps += result.proof->traps.empty() ? 0 : 1;
    with_splits +=
        std::ranges::any_of(result.proof->refutations, [](const auto& r) { return r.cases.size() > 1; }) ? 1 : 0;
    // The proof must not pass for a net that can cover its target.
    Transition& changed = net.transitions.edit()[random.below(net.transitions.size())];
    changed.take = excess(changed.take, {{random.below(net.place_count), 1}});
    changed.give = add(changed.give, {{random.below(net.place_count), random.below(2)}});
    if (cover_plainly(net) == Verdict::no) continue;
    ASSERT_THROW(checker::check(net, *result.proof), checker::Rejection) << "net " << i;
  }
  EXPECT_GT(decided, 2000);
  EXPECT_GT(with_traps, 20);
  EXPECT_GT(with_splits, 10);
}

TEST(Cases, FindWhatOnlyIntegersShow) {
  const Net net = spec("vars p q rules p >= 2 -> p' = p - 2, q' = q + 2; init p = 2001, q = 0 target q >= 2001").net;
  EXPECT_EQ(checked_verdict(net, alone({&CoverOptions::cases})), Verdict::no);
}

TEST(Conditions, EachObserverAgreesWithMultiplyingOut) {
  Random random(6);
  int coverable = 0;
  for (int i = 0; i < 1600; ++i) {
    Net net = random_net(random, static_cast<NetKind>(i % 4));
    net = net.with_goal(random_condition(random, net));
    const Verdict expected = cover_plainly(net);
    coverable += expected == Verdict::yes ? 1 : 0;
    for (const Observer observer : {Observer::none, Observer::sums, Observer::stages}) {
      CoverOptions options = CoverOptions{.threads = 1}.only_complete_searches();
      options.observer = observer;
      ASSERT_EQ(checked_verdict(net, options), expected) << "net " << i << ", observer " << static_cast<int>(observer);
    }
  }
  EXPECT_GT(coverable, 300);
  EXPECT_LT(coverable, 1300);
}

TEST(Conditions, MeanWhatTheirAlternativesAndNegationsDo) {
  Random random(7);
  for (int i = 0; i < 2000; ++i) {
    const Net net = random_net(random, NetKind::petri);
    const Condition condition = random_condition(random, net);
    Energy marking;
    while (marking.size() < net.place_count) marking.emplace_back(random.below(3));
    const auto is_covered = [&](const Marking& target) { return Condition::covering(target).holds(marking); };
    ASSERT_EQ(condition.holds(marking),
              std::ranges::any_of(alternatives(condition, most_alternatives).value(), is_covered));
    ASSERT_NE(condition.holds(marking), negation(condition).holds(marking));
  }
}

TEST(Portfolio, OneThreadIsDeterministicAndMoreAgree) {
  Random random(8);
  for (int i = 0; i < 100; ++i) {
    const Net net = random_processes(random);
    const auto text = [&] {
      const CoverAnswer result = solve_cover(net, {.threads = 1});
      return result.proof ? "no" : to_json(result.answer.witness.get<FiringSequence>()).dump();
    };
    ASSERT_EQ(text(), text());
    ASSERT_EQ(checked_verdict(net, {.threads = 3 + random.below(7U)}), cover_plainly(net)) << "net " << i;
  }
}

TEST(Survey, BoundsAreExactAtAnySize) {
  for (const std::string size : {"7", "100001", "1000000000001", "1000000000000000000000000000000"}) {
    const Net net = spec("vars p q r s rules p >= 2 -> p' = p - 2, q' = q + 3; q >= 1 -> r' = r + 1; init p = " + size +
                         ", q = 0, r = 0, s = 0 target q >= 1")
                        .net;
    const std::vector<NetQuery> queries{MostTokens{{{1, 1}}}, MostTokens{{{2, 1}}}, MostTokens{{{3, 1}}},
                                        MostTokens{{{0, 2}, {1, 1}}}};
    Survey survey(net, queries, {});
    survey.settle_all(Budget::unlimited());
    const std::vector<Finding>& found = survey.findings().of_queries;
    EXPECT_TRUE(std::ranges::all_of(found, &Finding::has_bound));
    EXPECT_EQ(found[0].most, floor(number(size) / 2) * 3);
    EXPECT_TRUE(found[1].is_unbounded);
    EXPECT_EQ(found[2].most, 0);
    EXPECT_EQ(found[3].most, 2 * number(size));
    EXPECT_NO_THROW(checker::check(net, queries, survey.findings()));
  }
}

TEST(Survey, AnOpenPlaceCanBeAskedForAnExactCount) {
  const Net net = spec("vars p q rules q >= 1 -> p' = p + 1, q' = q - 1; init p >= 0, q = 3 target q >= 9").net;
  Survey survey(net, {CanReach{Condition::all({Condition::at_least({{0, 1}}, 3), Condition::at_least({{0, -1}}, -3)})}},
                {});
  survey.settle_all(Budget::unlimited());
  EXPECT_EQ(survey.findings().of_queries[0].verdict(), Verdict::yes);
}

TEST(Survey, AnIdleResetDoesNotHideAPump) {
  const Net net = spec("vars p q r rules p >= 1 -> q' = q + 1, r' = 0; init p = 1, q = 0, r = 0 target q >= 1").net;
  Survey survey(net, {MostTokens{{{1, 1}}}}, {});
  survey.settle_all(Budget::unlimited());
  EXPECT_TRUE(survey.findings().of_queries[0].is_unbounded);
}

TEST(Survey, GoesOnAfterABudgetHasStoppedIt) {
  const Net net = spec("vars p q rules p >= 1 -> p' = p - 1, q' = q + 1; init p = 5, q = 0 target q >= 6").net;
  Survey survey(net, {MostTokens{{{1, 1}}}}, {});
  Budget stopped;
  stopped.stop(Budget::Stop::timeout);
  EXPECT_THROW(survey.settle(0, stopped), Undecided);
  survey.settle(0, Budget::unlimited());
  EXPECT_TRUE(survey.findings().of_queries[0].has_bound());
  EXPECT_EQ(survey.findings().of_queries[0].most, 5);
}

/// What a run is said to pump can be covered many times over, all at once.
TEST(Survey, PumpedPlacesHaveNoBound) {
  Random random(9);
  int pumped = 0;
  for (int i = 0; i < 3000; ++i) {
    const Net net = random_net(random, static_cast<NetKind>(i % 4));
    const CoverAnswer result = solve_cover(net, CoverOptions{.threads = 1}.only_complete_searches());
    if (result.proof) continue;
    const std::vector<bool> places =
        pumped_places(net, result.answer.witness.get<FiringSequence>(), Budget::unlimited());
    Marking many;
    for (Place place = 0; place < net.place_count; ++place) {
      if (places[place]) many.push_back({place, 9});
    }
    pumped += places != net.open ? 1 : 0;
    ASSERT_EQ(solve_cover(net.with_goal(Condition::covering(many)), {.threads = 1}).answer.verdict, Verdict::yes) << i;
  }
  EXPECT_GT(pumped, 100);
}

}  // namespace

}  // namespace ergon
