#include "algebra/generate/random_model.hpp"
#include "algebra/solvers/plain_search.hpp"
#include "checker/check.hpp"
#include "engines/certify/certify.hpp"
#include "engines/random_problem.hpp"
#include "multidim/cover/cover.hpp"
#include "multidim/cover/random_net.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

template <class... Arguments>
testing::AssertionResult is_accepted(const Arguments&... arguments) {
  try {
    checker::check(arguments...);
    return testing::AssertionSuccess();
  } catch (const checker::Rejection& rejection) {
    return testing::AssertionFailure() << rejection.what();
  }
}

/// The same graph with one edge changed.
Automaton mutated(Random& random, const Automaton& model) {
  Automaton result = model.without_edges();
  const EdgeId changed = random.below(std::max(1U, model.edge_count()));
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    const auto [source, target] = model.edge(id);
    if (id != changed) {
      result.copy_edge(source, target, model, id);
    } else if (random.below(2U) == 0) {
      result.copy_edge(source, random.below(model.state_count()), model, id);
    } else {
      std::vector<Update> updates;
      while (updates.size() < model.dimension()) updates.push_back(result.add_shift(Rational(random.below(7U)) - 3));
      result.add_edge(source, target, updates);
    }
  }
  return result;
}

void mutate(Random& random, checker::Table& table) {
  if (table.empty()) return;
  RealThreshold& u = table[random.below(table.size())];
  u = random.below(4U) == 0 ? RealThreshold{}
                            : RealThreshold(u.bound() + (Rational(random.below(3U)) - 1), random.below(2U) == 0);
}

void mutate(Random& random, checker::Evidence& evidence) {
  const auto any = [&](auto& items) -> auto& { return items[random.below(items.size())]; };
  const Cases change{[&](checker::Run& run) { run.witness.energy.front() = random.below(4U); },
                     [](checker::Play& /*play*/) {},
                     [](checker::Stages& /*stages*/) {},  // stages_test.cpp forges these.

                     [&](checker::Trap& trap) { any(trap.configurations).energy.front() += 1; },
                     [&](checker::Ideals& ideals) { any(ideals.nodes).levels.front() = Level::unbounded(); },
                     [&](checker::Boxes& boxes) { any(boxes.by_state).clear(); },
                     [&](checker::Bounds& bounds) {
                       mutate(random, bounds.table);
                       bounds.suffices = bounds.suffices || random.below(4U) == 0;
                       if (!bounds.is_needed && random.below(4U) == 0) bounds.is_needed.emplace();
                       if (!bounds.is_needed) return;
                       for (checker::Table& split : bounds.is_needed->splits) mutate(random, split);
                       if (!bounds.is_needed->potentials.empty()) any(bounds.is_needed->potentials) += 1;
                     }};
  for (checker::Argument& argument : evidence) std::visit(change, argument);
}

/// The verdict of a search that has nothing to do with the certificate's making.
Verdict plain_verdict(const Automaton& model, const Question& question) {
  const ModelClass model_class = classify(model);
  if (question.capacity) return solve_explicitly(model, question, Budget::unlimited());
  if (model_class.is_one_dimensional() && !question.is_game())
    return solve_plainly(model, question, Budget::unlimited());
  return solve_by_exploring(model, question, {2000, 1 << 16}).verdict;
}

/// A true certificate is accepted. With changes to it or the model, whatever is accepted is true.
void check_certificates(Random& random, const Automaton& model, Question question, int& accepted) {
  const Problem problem(model, question, {1, {2000, 1 << 16}});
  const Answer answer = solve(problem);
  const checker::Proof proof = certify(problem, answer);
  ASSERT_TRUE(is_accepted(model, question, proof));
  question.all_states = false;
  for (int round = 0; round < 8; ++round) {
    const Automaton other = round % 2 == 0 ? mutated(random, model) : model;
    checker::Proof forged{{}, proof.evidence, {}};
    if (round >= 4) mutate(random, forged.evidence);
    question.energy = Energy(model.dimension(), random.below(6U));
    for (const Verdict claim : {Verdict::yes, Verdict::no}) {
      forged.claim.verdict = claim;
      if (!is_accepted(other, question, forged)) continue;
      const Verdict truth = plain_verdict(other, question);
      ASSERT_TRUE(truth == claim || truth == Verdict::unknown) << "round " << round;
      accepted += truth == claim ? 1 : 0;
    }
  }
}

void check_many(int count, const std::function<std::pair<Automaton, Question>(Random&, int)>& make) {
  int accepted = 0;
  for (int seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const auto [model, question] = make(random, seed);
    ASSERT_NO_FATAL_FAILURE(check_certificates(random, model, question, accepted));
  }
  EXPECT_GT(accepted, count);
}

std::pair<Automaton, Question> about_all_states(Automaton model, Objective objective) {
  Question question = Question::of(model, objective);
  question.all_states = true;
  return {std::move(model), std::move(question)};
}

Objective either(int seed) { return seed % 2 == 0 ? Objective::reach : Objective::buchi; }

TEST(Certificates, OneDimension) {
  check_many(1500, [](Random& random, int seed) {
    return about_all_states(random_model(random, 6, static_cast<RandomUpdates>(seed % 3)), either(seed));
  });
}

TEST(Certificates, Polynomials) {
  check_many(60, [](Random& random, int seed) {
    return about_all_states(random_model(random, 3, RandomUpdates::polynomial), either(seed));
  });
}

TEST(Certificates, Capacities) {
  check_many(1500, [](Random& random, int seed) {
    auto made = about_all_states(random_model(random, 6, RandomUpdates::integer), either(seed));
    made.second.capacity = random.below(9U);
    return made;
  });
}

TEST(Certificates, Games) {
  check_many(600, [](Random& random, int seed) {
    const Automaton model = random_model(random, 5, static_cast<RandomUpdates>(seed % 2 == 0 ? 0 : seed % 3));
    const bool reach = seed % 2 == 0;
    Automaton game = with_adversary(random, model, reach);
    if (classify(game).adversary_inf) game = model;
    return about_all_states(game, reach ? Objective::game : Objective::survive);
  });
}

TEST(Certificates, SeveralDimensions) {
  check_many(300, [](Random& random, int seed) {
    const Automaton model = random_vector_model(random, 4, 2, seed % 2 == 0);
    Question question = Question::of(model, Objective::reach);
    if (seed % 3 == 0) question.energy = Energy{1, 2};
    return std::pair(model, question);
  });
}

TEST(Certificates, LeastCapacities) {
  for (int seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const Automaton model = random_model(random, 6, RandomUpdates::integer);
    const Question question = Question::of(model, either(seed));
    checker::Proof proof = certify(Problem(model, question), solve_for_least_capacity(Problem(model, question)));
    ASSERT_TRUE(is_accepted(model, question, proof));
    if (proof.claim.verdict == Verdict::no) continue;
    proof.claim.least_capacity = proof.claim.least_capacity.get<Threshold>() + 1;
    ASSERT_FALSE(is_accepted(model, question, proof));
  }
}

void mutate(Random& random, Net& net) {
  Transition& transition = net.transitions.edit()[random.below(net.transitions.size())];
  const Marking token{{random.below(net.place_count), 1}};
  switch (random.below(4U)) {
    case 0: transition.give = add(transition.give, token); break;
    case 1: transition.take = excess(transition.take, token); break;
    case 2: net.initial = add(net.initial, token); break;
    default: net.targets.front() = excess(net.targets.front(), token);
  }
}

void mutate(Random& random, CoverProof& proof, Place place) {
  switch (random.below(4U)) {
    case 0: proof.dead.push_back(place); break;
    case 1: proof.basis.push_back({{place, 1 + random.below(2U)}}); break;
    case 2: proof.invariants.push_back({{place, 1}}); break;
    default: proof.ideals.resize(proof.ideals.size() / 2);
  }
}

TEST(Certificates, Nets) {
  int accepted = 0;
  for (std::uint64_t seed = 0; seed < 2400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Net net = random_net(random, static_cast<NetKind>(seed % 4));
    CoverOptions options = seed % 3 == 0 ? CoverOptions::backward_only() : CoverOptions{};
    options.threads = 1;
    options.pairs = options.pairs && seed % 5 < 2;
    options.backward = seed % 3 != 1 || !net.is_plain();
    const CoverAnswer result = solve_cover(net, options);
    if (result.answer.verdict == Verdict::unknown) continue;
    ASSERT_TRUE(result.proof ? is_accepted(net, *result.proof)
                             : is_accepted(net, result.answer.witness.get<FiringSequence>()));
    for (int round = 0; round < 6 && !net.transitions.empty(); ++round) {
      Net other = net;
      mutate(random, other);
      CoverProof forged = result.proof.value_or(CoverProof{});
      if (round >= 3) mutate(random, forged, random.below(net.place_count));
      if (!is_accepted(other, forged)) continue;
      ASSERT_EQ(cover_plainly(other), Verdict::no);
      ++accepted;
    }
  }
  EXPECT_GT(accepted, 500);
}

}  // namespace
}  // namespace ergon
