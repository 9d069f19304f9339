#include "algebra/generate/families.hpp"
#include "algebra/graph/backward_search.hpp"
#include "algebra/graph/components.hpp"
#include "algebra/graph/link_chains.hpp"
#include "algebra/graph/weights.hpp"
#include "algebra/solvers/plain_search.hpp"
#include "algebra/solvers/solve.hpp"
#include "core/random.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

Automaton family_member(std::string_view name, StateId states, std::int64_t weight, std::uint64_t seed = 1) {
  return std::ranges::find(families(), name, &Family::name)->generate({states, 3 * states, weight, seed});
}

/// The same model with its edges in random order, and a random potential up to `height` added to its weights.
Automaton disguised(const Automaton& model, std::int64_t height, Random& random) {
  std::vector<std::int64_t> potential(model.state_count());
  for (std::int64_t& entry : potential) entry = random.between(0, height);
  std::vector<EdgeId> order(model.edge_count());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  Automaton result = model.without_edges();
  for (const EdgeId id : order) {
    const auto [source, target] = model.edge(id);
    result.add_edge(source, target, Update::shift(model.update(id).amount() + potential[target] - potential[source]));
  }
  return result;
}

/// A hub that a forward search improves with each step along a chain, and a goal that it reaches only at the end.
Automaton forward_hub(StateId length) {
  Automaton model;
  for (StateId state = 0; state <= 2 * length + 1; ++state) model.add_state("s" + std::to_string(state));
  const StateId hub = 2 * length;
  const auto add = [&](StateId source, StateId target, std::int64_t cost) {
    model.add_edge(source, target, Update::shift(-cost));
  };
  for (StateId state = 0; state < length; ++state) {
    if (state + 1 < length) add(state, state + 1, 1);
    add(state, hub, 2 * (length - state));
    add(hub, length + state, 1);
    add(length + state, hub, 1);
  }
  add(hub, 0, 1);
  add(hub, hub + 1, 3 * length);
  model.set_accepting(hub + 1);
  return model;
}

/// The same for a backward search, which starts from the head of the chain.
Automaton backward_hub(StateId length) {
  const Automaton model = forward_hub(length);
  Automaton result = model.without_edges();
  for (EdgeId id = 0; id < model.edge_count(); ++id)
    result.add_edge(model.edge(id).target, model.edge(id).source, model.update(id));
  result.set_accepting(0);
  return result;
}

/// Turns some shifts into functions that have a guard, or jump.
Automaton with_functions(const Automaton& model, Random& random) {
  Automaton result = model.without_edges();
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    Update update = model.update(id);
    if (random.one_in(20)) {
      const Rational amount = update.amount();
      const Rational guard = std::max<Rational>(0, 1 - amount) + random.below(3);
      const Threshold step(guard + random.between(1, 100), random.one_in(2));
      update = result.add_function(Function(Piecewise<Affine>(
          {{Threshold::at_least(guard), Affine::shift(amount - Rational(1, 2))}, {step, Affine::shift(amount)}}, {})));
    }
    result.add_edge(model.edge(id).source, model.edge(id).target, update);
  }
  return result;
}

/// A model that wastes the queue's work, with a few stray edges, so that some cycles gain.
Automaton wasteful_model(Random& random) {
  const StateId states = 100 + random.below(100U);
  Automaton model = random.one_in(2)   ? (random.one_in(3) ? forward_hub : backward_hub)(states / 2)
                    : random.one_in(2) ? family_member("hub", states, 1)
                                       : family_member("level", states, 20, random.below(1000U));
  if (!random.one_in(3)) model = disguised(model, random.one_in(2) ? 0 : 50, random);
  for (int strays = random.below(4); strays > 0; --strays) {
    const StateId source = random.below(states);
    const StateId target = random.one_in(2) ? source : random.below(states);
    model.add_edge(source, target, Update::shift(random.between(-3, 1)));
  }
  return model;
}

template <class Weights>
ScanCounts backward_counts(const Automaton& model, const Weights& weights, const Question& question) {
  const SearchGraph graph = backward_graph(model, question.accepting, Budget::unlimited());
  const auto limit = question.capacity ? Weights::afforded_by(*question.capacity) : typename Weights::Need{};
  return BackwardSearch<Weights>(graph, weights, question, limit, Budget::unlimited()).scan_counts();
}

/// The engine replays each witness itself.
void expect_least_energy(const Automaton& model, Question question) {
  const auto reference = question.capacity ? solve_explicitly : solve_plainly;
  question.witness = true;
  const Threshold least = solve_by_graph(model, question).least.get<Threshold>();
  const Rational bound = least.is_never() ? question.capacity.value_or(1'000'000) : least.bound();
  const Rational step = question.capacity ? Rational(1) : Rational(1, 4);
  for (const Rational& energy : {bound - step, least.is_strict() ? bound + step : bound}) {
    if (energy < 0) continue;
    question.energy = Energy{energy};
    const Verdict expected = verdict_of(least.contains(energy));
    EXPECT_EQ(reference(model, question, Budget::unlimited()), expected) << "at " << energy;
    EXPECT_EQ(solve_by_graph(model, question).verdict, expected) << "at " << energy;
  }
}

enum class Variation { plain, functions, capacity };

void expect_agreement_in_all_orders(Variation variation) {
  Random random(static_cast<std::uint64_t>(variation));
  int swept = 0;
  int planned = 0;
  for (int round = 0; round < 100; ++round) {
    Automaton model = wasteful_model(random);
    if (variation == Variation::functions) model = with_functions(model, random);
    Question question = Question::of(model, random.one_in(2) ? Objective::reach : Objective::buchi);
    question.from = random.one_in(2) ? 0 : random.below(model.state_count());
    if (variation == Variation::capacity) question.capacity = random.between(100, 500);
    const ScanCounts counts = variation == Variation::functions
                                  ? backward_counts(model, affine_weights(model), question)
                                  : backward_counts(model, IntegerWeights{}, question);
    swept += counts.swept > 0 ? 1 : 0;
    planned += counts.planned > 0 ? 1 : 0;
    expect_least_energy(model, question);
    ASSERT_FALSE(testing::Test::HasFailure()) << "from " << model.name(question.from) << " in\n" << to_ea(model);
  }
  EXPECT_GE(swept, 8);
  // Under a capacity the sweeps nearly always finish a model this small, so the plan has a test of its own.
  EXPECT_GE(planned, variation == Variation::capacity ? 1 : 5);
}

TEST(ScanOrder, AgreesWithTheReferenceOnIntegers) { expect_agreement_in_all_orders(Variation::plain); }
TEST(ScanOrder, AgreesWithTheReferenceOnFunctions) { expect_agreement_in_all_orders(Variation::functions); }
TEST(ScanOrder, AgreesWithTheReferenceUnderACapacity) { expect_agreement_in_all_orders(Variation::capacity); }

TEST(ScanOrder, PlansUnderACapacity) {
  constexpr StateId states = 1100;  // Smaller components are numbered along their paths, so sweeps finish them.
  constexpr int wanted = 2;
  Random random(1);
  int planned = 0;
  for (int round = 0; round < 200 && planned < wanted; ++round) {
    const Automaton model = disguised(family_member("hub", states, 1), 0, random);
    Question question = Question::of(model, Objective::reach);
    question.capacity = states;
    if (backward_counts(model, IntegerWeights{}, question).planned == 0) continue;
    ++planned;
    expect_least_energy(model, question);
  }
  EXPECT_EQ(planned, wanted);
}

TEST(ScanOrder, ScansAHubAFewTimesInAnyDisguise) {
  constexpr StateId states = 6000;
  Random random(1);
  const Automaton hub = family_member("hub", states, 1);
  for (const Automaton& model : {hub, disguised(hub, 0, random), disguised(hub, 100, random)}) {
    const ScanCounts counts = backward_counts(model, IntegerWeights{}, Question::of(model, Objective::reach));
    EXPECT_GT(counts.swept, 0U);
    EXPECT_LT(counts.total(), 10 * states);
  }
}

TEST(ScanOrder, ScansAHubAFewTimesGoingForward) {
  constexpr StateId length = 3000;
  Random random(1);
  const Automaton model = disguised(forward_hub(length), 0, random);
  Question question = Question::of(model, Objective::reach);
  for (const StateId energy : {4 * length, 4 * length + 1}) {
    const Budget budget;
    question.energy = Energy{energy};
    EXPECT_EQ(solve_by_graph(model, question, budget).verdict, verdict_of(energy > 4 * length));
    const std::string label = "scans: ";
    std::string scans = budget.progress();
    ASSERT_TRUE(scans.starts_with(label));
    std::erase(scans, ',');
    EXPECT_LT(std::stoull(scans.substr(label.size())), 10 * model.state_count());
  }
}

TEST(ScanOrder, SweepsAlongARingThatIsListedInOrder) {
  constexpr StateId states = 20'000;
  const Automaton model = family_member("level", states, 1000);
  const ScanCounts counts = backward_counts(model, IntegerWeights{}, Question::of(model, Objective::buchi));
  EXPECT_GT(counts.swept, 0U);
  EXPECT_LT(counts.total(), 10 * states);
}

/// For each node, whether the links up to `time` lead from it to one of `goals`.
std::vector<bool> leads_to(std::vector<bool> goals, const LargeVector<TimedLink>& links, std::uint32_t time) {
  for (std::vector<bool> before; before != goals;) {
    before = goals;
    for (const TimedLink& link : links) {
      if (link.time <= time && goals[link.to]) goals[link.from] = true;
    }
  }
  return goals;
}

TEST(LinkChains, FindTheAcceptingCyclesOfEachTime) {
  constexpr Node nodes = 200;
  constexpr std::uint32_t times = 6;
  constexpr std::uint64_t all_marks = 3;
  Random random(1);
  int with_cycles = 0;
  for (int round = 0; round < 120; ++round) {
    LargeVector<TimedLink> links;
    LargeVector<std::uint64_t> marks;
    for (std::uint32_t id = 0, count = nodes - 5 + random.below(nodes / 2); id < count; ++id) {
      const Node from = id < nodes ? id : random.below(nodes);
      const Node to = (from + nodes - 3 + random.below(7U)) % nodes;
      links.push_back({from, to, id, random.below(times)});
      marks.push_back(random.below(all_marks + 1));
    }
    const auto earlier = [&](std::uint32_t a, std::uint32_t b) { return links[a].time < links[b].time; };
    const std::vector<FirstCycle> found =
        first_cycles_over_chains(nodes, links, marks, all_marks, earlier, Budget::unlimited());
    with_cycles += found.empty() ? 0 : 1;
    for (std::uint32_t time = 0; time < times; ++time) {
      const Adjacency<Node> successors(nodes, [&](auto add) {
        for (const TimedLink& link : links) {
          if (link.time <= time) add(link.from, link.to);
        }
      });
      const Components components(successors, Budget::unlimited());
      std::vector<std::uint64_t> inner(components.count());
      for (const TimedLink& link : links) {
        if (link.time <= time && components.of(link.from) == components.of(link.to))
          inner[components.of(link.from)] |= marks[link.id];
      }
      std::vector<bool> accepting(nodes);
      std::vector<bool> returned(nodes);
      for (Node node = 0; node < nodes; ++node) accepting[node] = inner[components.of(node)] == all_marks;
      for (const auto [node, id] : found) {
        if (links[id].time > time) continue;
        returned[node] = true;
        ASSERT_TRUE(accepting[node]);
      }
      ASSERT_EQ(leads_to(returned, links, time), leads_to(accepting, links, time));
    }
  }
  EXPECT_GT(with_cycles, 60);
}

}  // namespace
}  // namespace ergon
