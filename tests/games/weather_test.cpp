#include <set>

#include "algebra/bands/solve.hpp"
#include "algebra/generate/random_model.hpp"
#include "algebra/solvers/plain_search.hpp"
#include "checker/check.hpp"
#include "engines/random_problem.hpp"
#include "games/solve.hpp"
#include "models/automaton/transform.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

Automaton random_game(Random& random, std::uint64_t seed, bool whole) {
  const Automaton game = with_adversary(random, random_battery(random, seed % 5 == 0 ? 10 : 5, whole), seed % 3 == 0);
  return seed % 2 == 0 ? with_chance(random, game) : game;
}

Objective objective_for(std::uint64_t seed) {
  return std::array{Objective::game, Objective::survive, Objective::recur}[seed % 3];
}

/// The game on configurations in which one player keeps to the rules. All other choices stay open.
Automaton under_strategy(const Automaton& game, const Question& question, const std::vector<Rule>& rules, bool of_b) {
  Automaton result;
  std::vector<std::pair<StateId, Rational>> found;
  const auto state_of = [&](StateId state, const Rational& energy) {
    const StateId id = result.add_state(game.name(state) + "@" + to_string(energy));
    if (id == found.size()) found.emplace_back(state, energy);
    return id;
  };
  state_of(question.from, question.capped(question.energy->front()));
  const Adjacency<EdgeId> edges = edges_by_state(game);
  for (StateId id = 0; id < found.size(); ++id) {
    const auto [state, energy] = found[id];
    result.set_accepting(id, question.accepting[state]);
    result.set_chance(id, game.chance()[state]);
    result.set_adversary(id, game.adversary()[state] && !of_b);
    const bool is_bound = of_b ? game.adversary()[state] : !game.adversary()[state] && !game.chance()[state];
    const auto rule = std::ranges::find_if(
        rules, [&, at = found[id]](const Rule& each) { return each.applies(at.first, {at.second}); });
    for (const EdgeId edge : edges[state]) {
      if (is_bound && (rule == rules.end() ? !of_b : rule->step.edge != edge)) continue;
      Level next = game.apply(game.update(edge), energy);
      if (next.is_unbounded()) next = Level(is_bound ? rule->step.to.value() : *question.capacity);
      result.add_edge(id, next.is_defined() ? state_of(game.edge(edge).target, question.capped(next.value())) : id,
                      Update::shift(next.is_defined() ? 0 : -1));
    }
  }
  return result;
}

TEST(Weather, TheFastAndThePlainSolverAgreeAndStrategiesHold) {
  int wins = 0;
  int losses = 0;
  for (std::uint64_t seed = 0; seed < rounds(3000); ++seed) {
    Random random(seed);
    const Automaton game = random_game(random, seed, true);
    Question question = Question::of(game, objective_for(seed));
    question.capacity = random.between(0, 12);
    question.witness = true;
    SCOPED_TRACE("seed " + std::to_string(seed) + ", capacity " + to_string(*question.capacity) + "\n" + to_ea(game));
    const Answer answer = solve_by_bands(game, question);
    const Threshold least = answer.least.get<Threshold>();
    const auto& strategies = answer.witness.get<Strategies>();
    for (const Rational& energy : {least.bound(), least.bound() + Rational(1, 2),
                                   std::max<Rational>(0, least.bound() - Rational(1, 2)), *question.capacity}) {
      question.energy = {energy};
      const bool a_wins = least.contains(question.capped(energy));
      ASSERT_EQ(solve_on_configurations(game, question), verdict_of(a_wins)) << energy;
      const Automaton rest = under_strategy(game, question, a_wins ? strategies.of_a : strategies.of_b, !a_wins);
      Question left = Question::of(rest, question.objective);
      left.energy = {0};
      left.capacity = 0;
      ASSERT_EQ(solve_on_configurations(rest, left), verdict_of(a_wins)) << "with the strategy, from " << energy;
      ++(a_wins ? wins : losses);
    }
  }
  EXPECT_GT(std::min(wins, losses), 2000);
}

TEST(Weather, AnyFunctionsAgreeWithPlainIterationAndAreCertified) {
  int conclusive = 0;
  for (std::uint64_t seed = 0; seed < rounds(3000); ++seed) {
    Random random(seed);
    const Automaton game = random_game(random, seed, seed % 7 == 0);
    Question question = Question::of(game, objective_for(seed));
    if (random.one_in(2)) question.capacity = random.between(0, 12);
    question.all_states = true;
    SCOPED_TRACE("seed " + std::to_string(seed) + ", capacity " + to_string(question.capacity.value_or(-1)) + "\n" +
                 to_ea(game));
    Answer answer;
    try {
      answer = solve_by_bands(game, question);
    } catch (const Unsupported&) {
      continue;  // The probabilities may matter.
    }
    checker::check(game, question,
                   {answer, {stages_for(game, question, Room::of(question.capacity), true, Budget::unlimited())}, {}});
    if (const Answer plain = solve_by_plain_iteration(game, question); plain.states) {
      ASSERT_EQ(answer.states, plain.states);
      ++conclusive;
    }
  }
  EXPECT_GT(conclusive, 1500);
}

TEST(Weather, TheWorkDoesNotGrowWithTheCapacity) {
  for (std::uint64_t seed = 0; seed < rounds(1500); ++seed) {
    Random random(seed);
    Automaton game = random_model(random, 12, RandomUpdates::integer);
    game = with_adversary(random, game, seed % 3 == 0);
    if (seed % 2 == 0) game = with_chance(random, game);
    // One weight in three is huge, so cycles that lose or gain 1 would take very many passes.
    Automaton scaled = game.without_edges();
    for (EdgeId id = 0; id < game.edge_count(); ++id)
      scaled.add_edge(game.edge(id).source, game.edge(id).target,
                      Update::shift(game.update(id).amount() * (random.one_in(3) ? 1'000'000'000 : 1)));
    Question question = Question::of(scaled, objective_for(seed));
    if (random.one_in(2)) question.capacity = 7'000'000'000;
    ASSERT_LT(solve_by_bands(scaled, question).statistics.counts.at("bands"), 100U) << seed << '\n' << to_ea(scaled);
  }
}

}  // namespace

}  // namespace ergon
