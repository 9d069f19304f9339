#include <set>

#include "algebra/generate/random_model.hpp"
#include "checker/check.hpp"
#include "engines/certify/certify.hpp"
#include "engines/random_problem.hpp"
#include "multidim/automata/survival.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

/// The textbook's greatest fixed point on all pairs of values up to `most`, above which energy is lost.
std::set<std::pair<StateId, Energy>> survivors(const Automaton& model, const Energy& most) {
  std::set<std::pair<StateId, Energy>> alive;
  for (StateId state = 0; state < model.state_count(); ++state) {
    for (Rational x = 0; x <= most[0]; x += 1) {
      for (Rational y = 0; y <= most[1]; y += 1) alive.insert({state, {x, y}});
    }
  }
  const auto dies = [&](const std::pair<StateId, Energy>& at) {
    bool some = false;
    bool all = true;
    for (EdgeId edge = 0; edge < model.edge_count(); ++edge) {
      if (model.edge(edge).source != at.first) continue;
      Energy next;
      for (std::size_t i = 0; i < 2; ++i) {
        const Level level = std::min(model.apply(model.update(edge, i), at.second[i]), Level(most[i]));
        next.push_back(level.is_defined() ? level.value() : -1);
      }
      const bool lives = alive.contains({model.edge(edge).target, next});
      some = some || lives;
      all = all && lives;
    }
    return !some || (model.adversary()[at.first] && !all);
  };
  while (std::erase_if(alive, dies) > 0) {
  }
  return alive;
}

TEST(Survival, FrontiersAgreeWithExplicitConfigurationsAndHaveCertificates) {
  Random random(1);
  std::uint64_t open = 0;
  std::uint64_t wins = 0;
  for (std::uint64_t round = 0; round < rounds(300); ++round) {
    Automaton model = with_adversary(random, random_vector_model(random, 4, 2, random.one_in(2)), false);
    if (!classify(model).game || !classify(model).integer) continue;
    Question question = Question::of(model, Objective::survive);
    const bool is_capped = random.one_in(2);
    const Energy most{random.between(3, 9), random.between(3, 9)};
    if (is_capped) question.capacities = {most[0], most[1]};
    if (random.one_in(3)) question.fixed = {std::nullopt, random.between(0, 3)};
    const Answer answer = solve_survival(model, question);
    open += answer.least ? 0 : 1;
    wins += answer.verdict == Verdict::yes ? 1 : 0;
    if (!answer.least) continue;
    ASSERT_NO_THROW(checker::check(model, question, certify(Problem(model, question), answer))) << to_ea(model);

    // A bound only makes it harder.
    const auto alive = survivors(model, most);
    for (Rational x = 0; x <= most[0]; x += 1) {
      for (Rational y = 0; y <= most[1]; y += 1) {
        const Energy energy = question.with_fixed({x, y});
        const bool claimed = std::ranges::any_of(answer.least.get<Frontier>(), [&](const Energy& point) {
          return point[0] <= energy[0] && point[1] <= energy[1];
        });
        const bool lives = alive.contains({question.from, energy});
        ASSERT_TRUE(claimed == lives || (claimed && !is_capped)) << to_ea(model);
      }
    }
  }
  EXPECT_GT(wins, rounds(20));
  EXPECT_LE(open, rounds(3));
}

}  // namespace

}  // namespace ergon
