#include "ergon/engines/crosscheck.hpp"

#include <map>

#include "ergon/cli/command.hpp"
#include "ergon/cli/load.hpp"
#include "ergon/encodings/smt/lemmas.hpp"
#include "ergon/engines/random_problem.hpp"
#include "ergon/formats/answer/answer_json.hpp"
#include "ergon/formats/answer/table.hpp"
#include "ergon/formats/ea/ea.hpp"
#include "ergon/formats/text/spelling.hpp"

namespace ergon::cli {
namespace {

/// In the order of the enumeration.
const std::vector<std::string_view> objective_names{"reach", "buchi", "game", "survive"};

std::string name_of(Objective objective) { return std::string(objective_names[static_cast<std::size_t>(objective)]); }

std::string status_of(const smt::Lemma& lemma) {
  return lemma.holds == Verdict::unknown ? "unknown" : (lemma.holds == Verdict::yes ? "proved" : "REFUTED");
}

void write_tables(std::ostream& out, const Comparison& comparison, const std::vector<smt::Lemma>& lemmas) {
  Table opinions;
  opinions.add({"engine", "answer", "seconds"});
  for (const auto& [engine, answer, seconds] : comparison.opinions) {
    opinions.add({engine, summary_of(answer), std::to_string(seconds), answer.reason});
  }
  opinions.write(out);
  Table proofs;
  for (const smt::Lemma& lemma : lemmas)
    proofs.add({lemma.gadget, lemma.claim, status_of(lemma), "for " + lemma.scope});
  proofs.write(lemmas.empty() ? out : out << '\n');
  out << '\n'
      << (comparison.disagreement ? "Disagreement: " + *comparison.disagreement
                                  : "No disagreement in " + count_of(comparison.conclusive(), "conclusive comparison"))
      << ".\n";
}

void add_keys(Json& object, const Comparison& comparison, const std::vector<smt::Lemma>& lemmas,
              const Automaton& model) {
  object.set("verdict", to_string(comparison.disagreement ? Verdict::unknown : comparison.verdict()));
  object.set("agree", Json::boolean(!comparison.disagreement)).set("conclusive", Json::count(comparison.conclusive()));
  if (comparison.disagreement || comparison.verdict() == Verdict::unknown)
    object.set("reason", comparison.disagreement.value_or("no engine decided it"));
  Json opinions = Json::array();
  for (Opinion opinion : comparison.opinions) {
    Json entry = Json::object().set("engine", opinion.engine);
    opinion.answer.witness.reset();
    opinion.answer.strategies.reset();
    add_answer(entry, opinion.answer, model.state_names());
    opinions.push(std::move(entry));
  }
  Json proofs = Json::array();
  for (const smt::Lemma& lemma : lemmas) {
    proofs.push(Json::object()
                    .set("gadget", lemma.gadget)
                    .set("claim", lemma.claim)
                    .set("scope", lemma.scope)
                    .set("status", status_of(lemma)));
  }
  object.set("engines", std::move(opinions)).set("lemmas", std::move(proofs));
}

ExitCode check_model(Job& job) {
  const Options& options = job.options();
  Source source = Source::from_file(job.input());
  Objective objective = format_of(options, source) == Format::pg ? Objective::survive : Objective::reach;
  const Automaton model = load_automaton(job, std::move(source));
  if (objective == Objective::reach && classify(model).game) objective = Objective::game;
  if (options.objective)
    objective =
        choose("objective", *options.objective, {"reach", "survive"}) == 1 ? Objective::survive : Objective::game;
  if (options.question) objective = static_cast<Objective>(choose("question", *options.question, objective_names));

  CrossChecker::Effort effort;
  effort.smt_steps = options.steps.value_or(2 * effort.smt_steps);
  CrossChecker checker(engines(), effort, job.budget());
  Question question = question_for(job, model, objective);
  question.steps.reset();
  Comparison comparison = checker.compare(model, question);
  std::vector<smt::Lemma> lemmas;
  if (model.is_machine() && model.dimension() <= 2) {
    smt::Prover patient(0, job.budget());
    lemmas = smt::prove_gadgets(model, patient, job.budget());
  }
  for (const smt::Lemma& lemma : lemmas) {
    if (lemma.holds == Verdict::no) comparison.disagreement = "the lemma of " + lemma.gadget + " is false";
  }
  job.print([&](Json& object) { add_keys(object, comparison, lemmas, model); },
            [&](std::ostream& out) { write_tables(out, comparison, lemmas); });
  if (comparison.disagreement) return ExitCode::check_failed;
  return comparison.verdict() == Verdict::unknown ? ExitCode::unknown : ExitCode::answered;
}

struct Tally {
  std::uint64_t models = 0;
  std::uint64_t yes = 0;
  std::uint64_t no = 0;
  std::uint64_t conclusive = 0;

  void add(const Comparison& comparison) {
    ++models;
    yes += comparison.verdict() == Verdict::yes ? 1 : 0;
    no += comparison.verdict() == Verdict::no ? 1 : 0;
    conclusive += comparison.conclusive();
  }
};

ExitCode report_disagreement(Job& job, CrossChecker& checker, const RandomProblem& problem) {
  const Automaton small = checker.shrink(problem.model, problem.objective);
  const std::string reason = checker.compare(small, Question::of(small, problem.objective))
                                 .disagreement.value_or("the engines disagreed once");
  const std::string text =
      "# Disagreement on --question " + name_of(problem.objective) + ": " + reason + "\n" + to_ea(small);
  job.print([&](Json& object) { object.set("agree", Json::boolean(false)).set("reason", reason).set("text", text); },
            [&](std::ostream& out) { out << text; });
  return ExitCode::check_failed;
}

ExitCode check_random_models(Job& job) {
  constexpr std::uint64_t horn_period = 11;  // The Horn engine takes longer than all others together.
  const CrossChecker::Effort effort{job.options().steps.value_or(5), 100'000, {2000, 1 << 16}, false};
  CrossChecker checker(engines(), effort, job.budget());
  Random random(job.options().seed.value_or(1));
  std::map<std::string_view, Tally> tallies;
  Tally total;
  for (std::uint64_t number = 0; number < *job.options().random; ++number) {
    const RandomProblem problem = random_problem(random, number);
    checker.use_horn(number % horn_period == 0);
    const Comparison comparison = checker.compare(problem.model, Question::of(problem.model, problem.objective));
    if (comparison.disagreement) return report_disagreement(job, checker, problem);
    tallies[problem.kind].add(comparison);
    total.add(comparison);
  }
  job.print(
      [&](Json& object) {
        object.set("agree", Json::boolean(true))
            .set("models", Json::count(total.models))
            .set("conclusive", Json::count(total.conclusive));
      },
      [&](std::ostream& out) {
        Table table;
        table.add({"class", "models", "yes", "no", "conclusive comparisons"});
        for (const auto& [kind, tally] : tallies) {
          table.add({std::string(kind), std::to_string(tally.models), std::to_string(tally.yes),
                     std::to_string(tally.no), std::to_string(tally.conclusive)});
        }
        table.write(out);
        out << "\nNo disagreement on " << count_of(total.models, "model") << ", in "
            << count_of(total.conclusive, "conclusive comparison") << ".\n";
      });
  return ExitCode::answered;
}

ExitCode run(Job& job) {
  if (job.input().empty() != job.options().random.has_value()) fail_usage("give either a model or --random N");
  return job.options().random ? check_random_models(job) : check_model(job);
}

}  // namespace

Command crosscheck_command() {
  return {"crosscheck",
          "[MODEL...]",
          "Put one question to every engine that applies, and to Z3.",
          "The question is reach, or game if the model has an adversary. For a counter machine, Z3 also proves\n"
          "the lemma of each gadget. --steps bounds Z3's search, and a bounded unsat is never taken for a no.\n"
          "With --random, a disagreement is shrunk and printed as a model.\n",
          {"question", "objective", "energy", "least", "all-states", "from", "accepting", "steps", "random", "seed",
           "format"},
          {{"examples/car.ea --question buchi --energy 12", "Five opinions on the car."},
           {"--random 40 --seed 7", "Small models of every class."}},
          Command::Prints::verdict,
          run};
}

}  // namespace ergon::cli
