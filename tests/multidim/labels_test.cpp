#include <set>

#include "checker/check.hpp"
#include "core/random.hpp"
#include "engines/certify/certify.hpp"
#include "models/automaton/replay.hpp"
#include "multidim/labels/solve.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

enum class Terrain { whole, fractions, huge, integer_functions, any_functions };

std::string random_change(Random& random, Terrain terrain, bool falls, const std::string& x) {
  if (terrain == Terrain::integer_functions && !falls && random.one_in(4)) {
    return random.pick<std::string>(
        {"2" + x + " - 3", x + " - 1 if " + x + " < 4 | inf", x + " + 2 if " + x + " >= 3"});
  }
  if (terrain == Terrain::any_functions && random.one_in(4)) {
    if (falls) return random.pick<std::string>({x + "/2 - 1", x + " - 1 if " + x + " > 2"});
    return random.pick<std::string>({x + "/2 + 3", "4", "inf", x + " + 2 if " + x + " < 3 | 5", x + " if " + x + " > 1",
                                     "2" + x + " - 1", x == "y" ? "below 4" : "3"});
  }
  const std::int64_t amount = random.between(-4, falls ? 0 : 3);
  const std::string unit =
      terrain == Terrain::fractions ? "/2" : (terrain == Terrain::huge ? "000000000000000000000" : "");
  return x + (amount < 0 ? " - " : " + ") + std::to_string(std::abs(amount)) + (amount == 0 ? "" : unit);
}

Automaton random_roads(Random& random, Terrain terrain, bool one_falls) {
  std::vector<std::string> variables{"x", "y", "z", "w"};
  variables.resize(random.pick<std::size_t>({2, 2, 2, 3, 3, 4}));
  const std::size_t falling = one_falls ? random.below(variables.size()) : SIZE_MAX;
  const std::int64_t last = random.between(1, 5);
  std::string text = "energy";
  for (const std::string& x : variables) text += " " + x;
  text += "\nstate s0 initial\nstate s" + std::to_string(last) + " accepting\n";
  for (std::int64_t edges = random.between(last, 4 * last); edges > 0; --edges) {
    const std::int64_t source = random.below(last + 1);
    const std::int64_t target = random.one_in(2) ? std::min(source + 1, last) : random.below(last + 1);
    text += "s" + std::to_string(source) + " -> s" + std::to_string(target) + " : ";
    for (std::size_t i = 0; i < variables.size(); ++i)
      text += (i > 0 ? "; " : "") + variables[i] + " := " + random_change(random, terrain, i == falling, variables[i]);
    text += "\n";
  }
  return read_ea(text);
}

Question random_trip(Random& random, const Automaton& model, Terrain terrain) {
  const auto amount = [&] {
    const Rational count = random.between(0, 9);
    if (terrain == Terrain::huge) return count * number("1000000000000000000000");
    return classify(model).is_discrete() ? count : count * Rational(2, 3);
  };
  const auto some = [&] {
    PartialEnergy amounts(model.dimension());
    for (auto& each : amounts) each = random.one_in(2) ? std::optional(amount()) : std::nullopt;
    amounts[random.below(amounts.size())] = amount();
    return amounts;
  };
  Question question = Question::of(model, Objective::reach);
  question.witness = true;
  if (random.one_in(2)) question.capacities = some();
  if (random.one_in(3)) {
    question.fixed = some();
    question.fixed[random.below(model.dimension())].reset();
    return question;
  }
  question.all_states = random.one_in(4);
  if (random.one_in(3)) std::ranges::generate(question.energy.emplace(model.dimension()), amount);
  return question;
}

/// Whether a goal turns up among the first configurations. A choice takes 20, or a little less than its limit.
bool finds_a_way(const Automaton& model, const Question& question, const Energy& start) {
  std::vector<std::pair<StateId, Energy>> queue{{question.from, question.capped(start)}};
  std::set seen(queue.begin(), queue.end());
  for (std::size_t next = 0; next < queue.size() && next < 100; ++next) {
    const auto [state, energy] = queue[next];
    if (question.accepting[state]) return true;
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      Energy after;
      for (std::size_t i = 0; i < energy.size() && model.edge(id).source == state; ++i) {
        const Level level = model.apply(model.update(id, i), energy[i]);
        if (level.is_finite()) after.push_back(level.value());
        if (level.is_choice()) after.push_back(level.is_unbounded() ? 20 : level.value() - Rational(1, 8));
      }
      if (after.size() == energy.size() && seen.emplace(model.edge(id).target, question.capped(after)).second)
        queue.emplace_back(model.edge(id).target, question.capped(after));
    }
  }
  return false;
}

void expect_sound(Random& random, const Problem& problem, const Answer& answer) {
  const Question& question = problem.question;
  if (answer.verdict == Verdict::yes) replay(problem.model, question, answer.witness.get<Witness>());
  checker::check(problem.model, question, certify(problem, answer));
  const auto* frontier = answer.least.find<Frontier>();
  if (frontier == nullptr && answer.verdict == Verdict::yes) return;
  Energy probe(problem.model.dimension());
  for (Rational& x : probe) x = random.between(0, 8);
  probe = question.energy.value_or(question.with_fixed(probe));
  const auto is_below = [&](const Energy& point) { return std::ranges::equal(point, probe, std::less_equal{}); };
  if (frontier != nullptr && std::ranges::any_of(*frontier, is_below)) return;
  EXPECT_FALSE(finds_a_way(problem.model, question, probe));
}

void expect_right_labels(Terrain terrain) {
  Random random(static_cast<std::uint64_t>(terrain));
  std::uint64_t undecided = 0;
  for (std::uint64_t round = 0; round < rounds(400) && !testing::Test::HasFailure(); ++round) {
    const Automaton model = random_roads(random, terrain, true);
    const Problem problem(model, random_trip(random, model, terrain));
    SCOPED_TRACE(std::to_string(round) + "\n" + to_ea(model));
    Answer answer;
    try {
      answer = solve(problem, "labels");
    } catch (const Undecided&) {
      ++undecided;
      continue;
    }
    expect_sound(random, problem, answer);
    if (terrain == Terrain::any_functions) continue;
    const Answer plain = solve(problem, "backward");
    EXPECT_EQ(answer.verdict, plain.verdict);
    EXPECT_TRUE(answer.least == plain.least && answer.states == plain.states);
  }
  EXPECT_LE(undecided, terrain == Terrain::any_functions ? rounds(40) : 0);
}

TEST(Labels, WholeConstants) { expect_right_labels(Terrain::whole); }
TEST(Labels, Fractions) { expect_right_labels(Terrain::fractions); }
TEST(Labels, HugeConstants) { expect_right_labels(Terrain::huge); }
TEST(Labels, IntegerFunctions) { expect_right_labels(Terrain::integer_functions); }
TEST(Labels, AnyFunctions) { expect_right_labels(Terrain::any_functions); }

TEST(Labels, TheBackwardSearchKnowsFixedValuesAndCapacities) {
  Random random(7);
  for (std::uint64_t round = 0; round < rounds(200) && !HasFailure(); ++round) {
    const Terrain terrain = random.pick<Terrain>({Terrain::whole, Terrain::fractions, Terrain::integer_functions});
    const Automaton model = random_roads(random, terrain, false);
    const Problem problem(model, random_trip(random, model, terrain));
    SCOPED_TRACE(std::to_string(round) + "\n" + to_ea(model));
    expect_sound(random, problem, solve(problem, "backward"));
  }
}

TEST(Labels, SlowGainsAreHandedOn) {
  const std::string head = "energy t x\nstate a initial\nstate z accepting\na -> z : (-1, -10^30)\n";
  const Automaton free_gain = read_ea(head + "a -> a : (0, 1)");
  Question question = Question::of(free_gain, Objective::reach);
  EXPECT_THROW(solve_by_labels(free_gain, question), LimitReached);
  EXPECT_EQ(solve(Problem(free_gain, question)).least.get<Frontier>(), (Frontier{{1, 0}}));
  question.energy = {number("2000000000000000000000000000000"), 0};
  EXPECT_EQ(solve(Problem(read_ea(head + "a -> a : (-1, 1)"), question)).verdict, Verdict::yes);
}

TEST(Labels, AnEndlessFrontierIsGivenUp) {
  const Automaton model =
      read_ea("energy t x\nstate a initial\nstate z accepting\na -> a : t := t - 1; x := 3x/2\na -> z : (0, -1)");
  EXPECT_THROW(solve_by_labels(model, Question::of(model, Objective::reach)), LimitReached);
}

TEST(Labels, BoxesThatLeaveOutALabelAreRejected) {
  const Automaton model =
      read_ea("energy t x\nstate a initial\nstate z accepting\na -> a : (-1, 1)\na -> z : (-1, -5)");
  Question question = Question::of(model, Objective::reach);
  question.all_states = true;
  const Problem problem(model, question);
  const checker::Proof proof = certify(problem, solve(problem));
  for (std::ptrdiff_t gone = 0; gone < 6; ++gone) {
    checker::Proof forged = proof;
    std::vector<checker::Box>& boxes = std::get<checker::Boxes>(forged.evidence.back()).by_state.front();
    boxes.erase(boxes.begin() + gone);
    EXPECT_THROW(checker::check(model, question, forged), checker::Rejection);
  }
}

}  // namespace
}  // namespace ergon
