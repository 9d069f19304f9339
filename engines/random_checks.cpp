#include "engines/random_checks.hpp"

#include "core/text/spelling.hpp"
#include "encodings/temporal/product.hpp"
#include "engines/random_problem.hpp"
#include "engines/random_surveys.hpp"
#include "engines/shrink.hpp"
#include "formats/ea/ea.hpp"
#include "formats/tables/profile_reader.hpp"
#include "formats/temporal/ltl.hpp"
#include "formats/timed/tchecker.hpp"

namespace ergon {
namespace {

Tally tally_of(const Comparison& comparison) {
  return {1, comparison.verdict() == Verdict::yes ? 1U : 0U, comparison.verdict() == Verdict::no ? 1U : 0U,
          comparison.conclusive(), comparison.certified ? 1U : 0U};
}

Comparison compare(CrossChecker& checker, const RandomProblem& problem, const Budget& budget) {
  Question question = problem.question_about(problem.model);
  if (!problem.timed.empty()) {
    Source source("<random>", problem.timed);
    const TimedNetwork network = read_tchecker(source);
    question.accepting = network.accepting_locations();
    Timing timing;
    if (!problem.profile.empty())
      timing.profile = std::make_shared<const Profile>(read_profile(Source("<random>", problem.profile)).profile);
    return checker.compare(TimedSemantics(network, timing), question, problem.seeks_capacity);
  }
  if (problem.formula.empty()) return checker.compare(problem.model, question);
  Source source("<random>", problem.formula);
  Formulas formulas;
  const Formulas::Id formula = read_ltl(source, formulas, all_names(problem.model.state_names()));
  const std::unique_ptr<Property> property = translate(std::move(formulas), formula, budget);
  const Unfolding both =
      product(problem.model, question, state_letters(problem.model, property->propositions()), *property, budget);
  return checker.compare(both.model, both.question);
}

Disagreement shrunk(CrossChecker& checker, RandomProblem problem, const Budget& budget) {
  const auto fails_with = [&](auto RandomProblem::*part) {
    return [&, part](const auto& value) {
      RandomProblem variant = problem;
      variant.*part = value;
      return compare(checker, variant, budget).disagreement.has_value();
    };
  };
  std::string options =
      problem.formula.empty() ? "--question " + to_string(problem.objective) : "--exists '" + problem.formula + "'";
  if (problem.capacity) options += " --capacity " + to_string(*problem.capacity);
  for (const auto& [option, blank, amounts] :
       {std::tuple(" --energy '", "?", problem.fixed), std::tuple(" --capacity '", "inf", problem.capacities)}) {
    std::vector<std::string> parts;
    for (const std::optional<Rational>& amount : amounts) parts.push_back(amount ? to_string(*amount) : blank);
    if (!parts.empty()) options += option + join(parts, ",") + "'";
  }
  if (problem.seeks_capacity) options += " --least-capacity";
  if (!problem.profile.empty()) options += " --profile " + quote(problem.profile);
  if (problem.timed.empty()) {
    problem.model = shrink(problem.model, fails_with(&RandomProblem::model));
  } else {
    problem.timed = shrink_timed(problem.timed, fails_with(&RandomProblem::timed));
    if (const auto& energy = problem.model.initial_energy()) options += " --energy " + to_string(energy->front());
  }
  const std::string reason = compare(checker, problem, budget).disagreement.value_or("the engines disagreed once");
  const std::string text = "# Disagreement on " + options + ": " + reason + "\n" +
                           (problem.timed.empty() ? to_ea(problem.model) : problem.timed);
  return {reason, text};
}

}  // namespace

std::variant<Agreement, Disagreement> check_random_problems(std::uint64_t count, std::uint64_t seed,
                                                            std::uint64_t smt_steps, const Budget& budget) {
  constexpr std::uint64_t horn_period = 13;  // The Horn engine takes longer than all others together.
  constexpr std::uint64_t net_period = 16;
  CrossChecker checker(engines(), {smt_steps, 100'000, {2000, 1 << 16}, false, 50'000}, budget);
  Random random(seed);
  Random for_nets(seed);
  Agreement agreement;
  for (std::uint64_t number = 0; number < count; ++number) {
    if (number % net_period == net_period - 1) {
      const auto result = check_random_survey(for_nets, budget);
      if (const auto* disagreement = std::get_if<Disagreement>(&result)) return *disagreement;
      agreement.by_class["nets, with several questions"] += std::get<Tally>(result);
      agreement.total += std::get<Tally>(result);
      continue;
    }
    const RandomProblem problem = random_problem(random, number - number / net_period);
    checker.use_horn(number % horn_period == 0);
    const Comparison comparison = compare(checker, problem, budget);
    if (comparison.disagreement) return shrunk(checker, problem, budget);
    agreement.by_class[problem.kind] += tally_of(comparison);
    agreement.total += tally_of(comparison);
    budget.note("no disagreement on " + count_of(agreement.total.models, "model"));
  }
  return agreement;
}

}  // namespace ergon
