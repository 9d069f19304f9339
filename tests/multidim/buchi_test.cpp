#include <set>

#include "algebra/generate/random_model.hpp"
#include "checker/check.hpp"
#include "engines/certify/certify.hpp"
#include "multidim/automata/refutation.hpp"
#include "multidim/automata/solve.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

/// Searches all configurations, with each variable that has no capacity cut at `cut`. That only loses runs.
bool has_explicit_lasso(const Automaton& model, const Question& question, const Energy& energy, int cut) {
  using At = std::pair<StateId, Energy>;
  const auto explore = [&](const At& start) {
    std::set<At> seen;
    std::vector<At> queue{start};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (EdgeId id = 0; id < model.edge_count(); ++id) {
        if (model.edge(id).source != queue[next].first) continue;
        At after{model.edge(id).target, {}};
        for (std::size_t i = 0; i < model.dimension(); ++i) {
          const Level level = std::min(model.apply(model.update(id, i), queue[next].second[i]),
                                       Level(question.capacity_of(i).value_or(cut)));
          if (level.is_defined()) after.second.push_back(level.value());
        }
        if (after.second.size() == model.dimension() && seen.insert(after).second) queue.push_back(after);
      }
    }
    return seen;
  };
  return std::ranges::any_of(explore({question.from, question.capped(energy)}),
                             [&](const At& at) { return question.accepting[at.first] && explore(at).contains(at); });
}

Question random_buchi_question(Random& random, const Automaton& model) {
  Question question = Question::of(model, Objective::buchi);
  question.witness = true;
  question.all_states = random.one_in(2);
  if (!random.one_in(3)) question.capacities.resize(model.dimension());
  for (auto& capacity : question.capacities) {
    if (!random.one_in(3)) capacity = random.between(0, 6);
  }
  if (random.one_in(3)) {
    question.fixed.resize(model.dimension());
    question.fixed[random.below(model.dimension())] = random.between(0, 7);
  }
  return question;
}

/// Checks the certificate, and returns it.
checker::Proof proved_answer(const Automaton& model, const Question& question, const CoverOptions& options = {}) {
  checker::Proof proof = certify(Problem(model, question), solve_well_structured(model, question, options));
  checker::check(model, question, proof, Budget::unlimited());
  return proof;
}

TEST(SeveralBuchi, FrontiersAreProvedAndAgreeWithConfigurations) {
  for (std::uint64_t seed = 0; seed < rounds(600); ++seed) {
    Random random(seed);
    const Automaton model = random_vector_model(random, 5, seed % 5 == 0 ? 3 : 2, seed % 2 == 0);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + to_ea(model));
    Question question = random_buchi_question(random, model);
    const CoverOptions options = seed % 3 == 0 ? CoverOptions::backward_only() : CoverOptions{};
    const Frontier frontier = proved_answer(model, question, options).claim.least.get<Frontier>();
    Energy energy;
    while (energy.size() < model.dimension()) energy.emplace_back(random.between(0, 6));
    energy = question.with_fixed(energy);
    const bool wins = std::ranges::any_of(
        frontier, [&](const Energy& point) { return std::ranges::equal(point, energy, std::less_equal{}); });
    const bool is_finite =
        !question.capacities.empty() && std::ranges::count(question.capacities, std::optional<Rational>()) == 0;
    if (is_finite || !wins) {
      ASSERT_EQ(has_explicit_lasso(model, question, energy, 8), wins);
    }
    question.fixed.clear();
    question.energy = energy;
    ASSERT_EQ(proved_answer(model, question, options).claim.verdict, verdict_of(wins));
  }
}

TEST(SeveralBuchi, AHigherFrontierIsRejected) {
  for (std::uint64_t seed = 0; seed < rounds(300); ++seed) {
    Random random(seed);
    const Automaton model = random_vector_model(random, 5, 2, seed % 2 == 0);
    const Question question = random_buchi_question(random, model);
    checker::Proof proof = proved_answer(model, question);
    Frontier& frontier = *proof.claim.least.find<Frontier>();
    if (frontier.empty()) continue;
    frontier[random.below(frontier.size())][random.below(2U)] += 1;
    for (checker::Argument& argument : proof.evidence) {
      auto* ideals = std::get_if<checker::Ideals>(&argument);
      if (ideals == nullptr || random.one_in(3)) continue;
      const std::size_t variable = random.below(2U);
      for (auto& node : ideals->nodes) {
        if (node.levels[variable].is_finite()) node.levels[variable] = Level(node.levels[variable].value() + 1);
      }
    }
    EXPECT_THROW(checker::check(model, question, proof, Budget::unlimited()), checker::Rejection) << seed;
  }
}

TEST(SeveralBuchi, LargerGraphsAreProved) {
  for (std::uint64_t seed = 0; seed < rounds(8); ++seed) {
    Random random(seed);
    std::string text = "energy x y\nstate s0 initial accepting\nstate s1 accepting\n";
    const auto most = random.between(3, 12);
    for (int edge = 0; edge < 100; ++edge) {
      text += "s" + std::to_string(edge % 40) + " -> s" + std::to_string(random.below(40U));
      text += " : (" + std::to_string(random.between(-12, most));
      text += ", " + std::to_string(random.between(-12, most)) + ")\n";
    }
    const Automaton model = read_ea(text);
    Question question = Question::of(model, Objective::buchi);
    question.all_states = true;
    if (seed % 2 == 0) question.capacities = {std::nullopt, Rational(30)};
    EXPECT_NO_THROW(proved_answer(model, question)) << text;
  }
}

TEST(SeveralBuchi, FractionsInConstantsCapacitiesAndFixedValues) {
  const Automaton model = read_ea("energy x y\nstate a initial accepting\na -> a : (1/2, -1)\na -> a : (-1/2, 1)");
  Question question = Question::of(model, Objective::buchi);
  question.witness = true;
  question.capacities = {Rational(2, 3), std::nullopt};
  EXPECT_EQ(proved_answer(model, question).claim.least.get<Frontier>(), (Frontier{{0, 1}, {Rational(1, 2), 0}}));
  question.fixed = {Rational(3, 7), std::nullopt};
  EXPECT_EQ(proved_answer(model, question).claim.least.get<Frontier>(), (Frontier{{Rational(3, 7), 1}}));
  question.capacities.front() = Rational(1, 3);
  EXPECT_EQ(proved_answer(model, question).claim.verdict, Verdict::no);
}

TEST(SeveralBuchi, PumpsWithHugeConstants) {
  const Automaton model = read_ea(
      "energy x y\nstate a initial\nstate z accepting\n"
      "a -> a : (1, 0)\na -> a : (-10^12, 1)\na -> z : (0, -10^30)\nz -> z : (-10^20, 1)\nz -> z : (10^20, -1)");
  EXPECT_EQ(proved_answer(model, Question::of(model, Objective::buchi)).claim.least.get<Frontier>(),
            (Frontier{{0, 0}}));
}

TEST(SeveralBuchi, RefutesSurvivalUnderAChoice) {
  const Automaton model = read_ea(
      "energy x y\nstate a initial\nstate b adversary\n"
      "a -> b : (1, -2)\na -> b : (-2, 1)\nb -> a : (1, 1)\nb -> a");
  const Question question = Question::of(model, Objective::survive);
  const auto refute_by = [&](EdgeId edge, std::size_t most_nodes) {
    return refute(
        model, question, ideals_outside({}, {0, {Level::unbounded(), Level::unbounded()}}),
        [&](const OmegaConfiguration& /*at*/) { return edge; }, most_nodes, Budget::unlimited());
  };
  EXPECT_FALSE(refute_by(2, 100));
  EXPECT_THROW(refute_by(3, 1), LimitReached);
  checker::check(model, question, {Answer::only(Verdict::no), {refute_by(3, 100).value()}, {}}, Budget::unlimited());
}

}  // namespace
}  // namespace ergon
