#include "cli/random_checks.hpp"

#include <map>

#include "core/text/spelling.hpp"
#include "core/text/table.hpp"
#include "encodings/temporal/product.hpp"
#include "engines/crosscheck.hpp"
#include "engines/random_problem.hpp"
#include "engines/shrink.hpp"
#include "formats/ea/ea.hpp"
#include "formats/temporal/ltl.hpp"
#include "formats/timed/tchecker.hpp"

namespace ergon::cli {
namespace {

struct Tally {
  std::uint64_t models = 0;
  std::uint64_t yes = 0;
  std::uint64_t no = 0;
  std::uint64_t conclusive = 0;
  std::uint64_t certified = 0;

  void add(const Comparison& comparison) {
    ++models;
    yes += comparison.verdict() == Verdict::yes ? 1 : 0;
    no += comparison.verdict() == Verdict::no ? 1 : 0;
    conclusive += comparison.conclusive();
    certified += comparison.certified ? 1 : 0;
  }
};

Comparison compare(CrossChecker& checker, const RandomProblem& problem, const Budget& budget) {
  Question question = problem.question_about(problem.model);
  if (!problem.timed.empty()) {
    Source source("<random>", problem.timed);
    const TimedNetwork network = read_tchecker(source);
    question.accepting = network.accepting_locations();
    return checker.compare(TimedSemantics(network), question);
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

ExitCode report_disagreement(Job& job, CrossChecker& checker, RandomProblem problem) {
  const auto fails_with = [&](auto RandomProblem::*part) {
    return [&, part](const auto& value) {
      RandomProblem variant = problem;
      variant.*part = value;
      return compare(checker, variant, job.budget()).disagreement.has_value();
    };
  };
  std::string options =
      problem.formula.empty() ? "--question " + to_string(problem.objective) : "--exists '" + problem.formula + "'";
  if (problem.capacity) options += " --capacity " + to_string(*problem.capacity);
  if (problem.timed.empty()) {
    problem.model = shrink(problem.model, fails_with(&RandomProblem::model));
  } else {
    problem.timed = shrink_timed(problem.timed, fails_with(&RandomProblem::timed));
    if (const auto& energy = problem.model.initial_energy()) options += " --energy " + to_string(energy->front());
  }
  const std::string reason =
      compare(checker, problem, job.budget()).disagreement.value_or("the engines disagreed once");
  const std::string text = "# Disagreement on " + options + ": " + reason + "\n" +
                           (problem.timed.empty() ? to_ea(problem.model) : problem.timed);
  job.print([&](Json& object) { object.set("agree", Json::boolean(false)).set("reason", reason).set("text", text); },
            [&](std::ostream& out) { out << text; });
  return ExitCode::check_failed;
}

}  // namespace

ExitCode check_random_models(Job& job) {
  constexpr std::uint64_t horn_period = 13;  // The Horn engine takes longer than all others together.
  const CrossChecker::Effort effort{job.options().steps.value_or(5), 100'000, {2000, 1 << 16}, false};
  CrossChecker checker(engines(), effort, job.budget());
  Random random(job.options().seed.value_or(1));
  std::map<std::string_view, Tally> tallies;
  Tally total;
  for (std::uint64_t number = 0; number < *job.options().random; ++number) {
    const RandomProblem problem = random_problem(random, number);
    checker.use_horn(number % horn_period == 0);
    const Comparison comparison = compare(checker, problem, job.budget());
    if (comparison.disagreement) return report_disagreement(job, checker, problem);
    tallies[problem.kind].add(comparison);
    total.add(comparison);
    job.budget().note("no disagreement on " + count_of(total.models, "model"));
  }
  job.print(
      [&](Json& object) {
        object.set("agree", Json::boolean(true))
            .set("models", Json::count(total.models))
            .set("conclusive", Json::count(total.conclusive))
            .set("certified", Json::count(total.certified));
      },
      [&](std::ostream& out) {
        Table table;
        table.add({"class", "models", "yes", "no", "conclusive comparisons", "certificates checked"});
        for (const auto& [kind, tally] : tallies) {
          table.add({std::string(kind), std::to_string(tally.models), std::to_string(tally.yes),
                     std::to_string(tally.no), std::to_string(tally.conclusive), std::to_string(tally.certified)});
        }
        table.write(out);
        out << "\nNo disagreement on " << count_of(total.models, "model") << ", in "
            << count_of(total.conclusive, "conclusive comparison") << ".\n";
      });
  return ExitCode::answered;
}

}  // namespace ergon::cli
