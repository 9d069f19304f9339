#include "checker/stages.hpp"
#include "algebra/bands/solve.hpp"
#include "algebra/generate/random_model.hpp"
#include "engines/random_problem.hpp"
#include "models/result/rejection.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

void forge(Random& random, std::vector<checker::Stage>& stages, const Automaton& model) {
  const auto threshold = [&] {
    return random.one_in(4) ? Threshold::never() : Threshold(Rational(random.between(0, 16), 2), random.one_in(2));
  };
  const auto any_change = [&] {
    const EdgeId edge = random.below(model.edge_count());
    return checker::Change{model.edge(edge).source, edge, threshold(), random.between(1, 2)};
  };
  if (stages.empty() || random.one_in(3)) stages.push_back({true, {any_change()}});
  checker::Stage& stage = stages[random.below(stages.size())];
  checker::Change& change = stage.changes[random.below(stage.changes.size())];
  if (random.one_in(3)) {
    stage.changes.push_back(any_change());
  } else if (random.one_in(3)) {
    change.edge = random.below(model.edge_count());
  } else {
    change.value = threshold();
  }
}

/// Stages are forged, or held against another model or battery. What the checker still accepts has to be true.
TEST(Stages, NoForgeryProvesAFalsehood) {
  int accepted = 0;
  int rejected = 0;
  for (std::uint64_t seed = 0; seed < rounds(1500); ++seed) {
    Random random(seed);
    Automaton model = random_battery(random, 3);
    if (seed % 2 == 0) model = with_adversary(random, model, true);
    if (seed % 4 == 0) model = with_chance(random, model);
    Question question = Question::of(
        model, random.pick<Objective>({Objective::game, Objective::survive, Objective::recur, Objective::recur}));
    question.all_states = true;
    if (random.one_in(2)) question.capacity = random.between(0, 8);
    const checker::Stages honest = stages_for(model, question, Room::of(question.capacity), true, Budget::unlimited());
    for (int round = 0; round < 24; ++round) {
      checker::Stages forged = honest;
      Automaton other = model.without_edges();
      const EdgeId changed = round % 2 == 0 ? random.below(model.edge_count()) : no_edge;
      for (EdgeId id = 0; id < model.edge_count(); ++id) {
        const auto [source, target] = model.edge(id);
        if (id != changed || model.adversary()[source]) {
          other.copy_edge(source, target, model, id);
        } else {
          other.add_edge(source, target, other.add_function(Function(random_monotone_function(random))));
        }
      }
      if (round % 3 == 0) forged.descents.clear();
      if (round % 4 != 0) forge(random, forged.descents.empty() ? forged.ascent : forged.descents.front(), model);
      try {
        const std::vector<Threshold> table =
            checker::check_stages(other, question, Room::of(question.capacity), forged, Budget::unlimited());
        const Answer truth = solve_by_bands(other, question);
        const auto& least = truth.states.get<std::vector<Threshold>>();
        ASSERT_TRUE(forged.descents.empty() ? std::ranges::equal(table, least, std::less_equal{}) : table == least)
            << seed << '\n'
            << to_ea(other);
        ++accepted;
      } catch (const checker::Rejection&) {
        ++rejected;
      } catch (const Unsupported&) {
        // The probabilities may matter.
      }
    }
  }
  EXPECT_GT(std::min(accepted, rejected), 2000);
}

}  // namespace

}  // namespace ergon
