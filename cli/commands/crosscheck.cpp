#include "engines/crosscheck.hpp"

#include "cli/command.hpp"
#include "cli/load_property.hpp"
#include "cli/random_checks.hpp"
#include "core/text/spelling.hpp"
#include "core/text/table.hpp"
#include "encodings/smt/lemmas.hpp"
#include "formats/answer/answer_json.hpp"

namespace ergon::cli {
namespace {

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
      << (comparison.certified ? ", and the certificate holds.\n" : ".\n");
}

void add_keys(Json& object, const Comparison& comparison, const std::vector<smt::Lemma>& lemmas) {
  object.set("verdict", to_string(comparison.disagreement ? Verdict::unknown : comparison.verdict()));
  object.set("agree", Json::boolean(!comparison.disagreement)).set("conclusive", Json::count(comparison.conclusive()));
  if (comparison.disagreement || comparison.verdict() == Verdict::unknown)
    object.set("reason", comparison.disagreement.value_or("no engine decided it"));
  object.set("certified", Json::boolean(comparison.certified));
  Json opinions = Json::array();
  for (Opinion opinion : comparison.opinions) {
    Json entry = Json::object().set("engine", opinion.engine);
    opinion.answer.witness.reset();
    opinion.answer.strategies.reset();
    opinion.answer.states.clear();
    opinion.answer.real_states.clear();
    opinion.answer.state_frontiers.clear();
    add_answer(entry, opinion.answer, {});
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
  if (options.objective && options.question) fail_usage("give --question or --objective, not both");
  const System system(job);
  const Automaton* model = system.automaton();
  const std::unique_ptr<Property> property = load_property(job, system);
  Objective objective = model != nullptr && classify(*model).game ? Objective::game : Objective::reach;
  if (system.is_pg()) objective = Objective::survive;
  if (options.objective)
    objective =
        choose("objective", *options.objective, {"reach", "survive"}) == 1 ? Objective::survive : Objective::game;
  if (options.question) objective = static_cast<Objective>(choose("question", *options.question, objective_names()));

  CrossChecker::Effort effort;
  effort.smt_steps = options.steps.value_or(2 * effort.smt_steps);
  CrossChecker checker(engines(), effort, job.budget());
  Question question = system.question(property ? Objective::buchi : objective, property != nullptr);
  question.steps.reset();
  if (property && model == nullptr)
    fail_usage("to check a property of a timed model, encode both --to automaton first");
  const std::optional<Unfolding> both =
      property ? std::optional(product(*model, question, system.letters(*property), *property, job.budget()))
               : std::nullopt;
  Comparison comparison = model == nullptr
                              ? checker.compare(*system.timed(), question)
                              : checker.compare(both ? both->model : *model, both ? both->question : question);
  std::vector<smt::Lemma> lemmas;
  if (model != nullptr && model->is_machine() && model->dimension() <= 2) {
    smt::Prover patient(0, job.budget());
    lemmas = smt::prove_gadgets(*model, patient, job.budget());
  }
  for (const smt::Lemma& lemma : lemmas) {
    if (lemma.holds == Verdict::no) comparison.disagreement = "the lemma of " + lemma.gadget + " is false";
  }
  job.print([&](Json& object) { add_keys(object, comparison, lemmas); },
            [&](std::ostream& out) { write_tables(out, comparison, lemmas); });
  if (comparison.disagreement) return ExitCode::check_failed;
  return comparison.verdict() == Verdict::unknown ? ExitCode::unknown : ExitCode::answered;
}

ExitCode run_crosscheck(Job& job) {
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
          {"question", "objective", "exists", "hoa", "capacity", "energy", "least", "all-states", "from", "accepting",
           "steps", "random", "seed", "format"},
          {{"examples/car.ea --question buchi --energy 12", "Five opinions on the car."},
           {"--random 40 --seed 7", "Small models of every class."}},
          Command::Prints::verdict,
          run_crosscheck};
}

}  // namespace ergon::cli
