#include "api/include/ergon/ask.hpp"
#include "api/option_table.hpp"
#include "api/query.hpp"
#include "core/text/spelling.hpp"
#include "core/text/table.hpp"
#include "core/text_stream.hpp"
#include "encodings/smt/lemmas.hpp"
#include "engines/random_checks.hpp"
#include "formats/answer/answer_json.hpp"
#include "models/automaton/classify.hpp"

namespace ergon {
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
    opinion.answer.states.reset();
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

template <class System>
Comparison compare_on(CrossChecker& checker, const RunTask<System>& task, const Budget& budget) {
  Question question = task.asked.question;
  question.steps.reset();
  if constexpr (std::is_same_v<System, TimedNetwork>) {
    return checker.compare(TimedSemantics(task.system, task.asked.timing), question, false,
                           property_of(task.asked, budget).get());
  } else {
    if (!task.asked.property) return checker.compare(graph_of(task.system), question);
    const Unfolding both = product(task.system, question, *property_of(task.asked, budget), budget);
    return checker.compare(both.model, both.question);
  }
}

api::Crosscheck check_model(Call& call, const api::Options& options) {
  const auto* model = std::get_if<Automaton>(&call.content());
  Objective usual = model != nullptr && classify(*model).game ? Objective::game : Objective::reach;
  if (call.format() == Format::pg) usual = Objective::survive;
  QuestionParser parser(call, options);
  const Task task = parser.runs(parser.named_objective().value_or(usual), QuestionParser::Goal::needed);
  CrossChecker::Effort effort;
  effort.smt_steps = options.steps.value_or(2 * effort.smt_steps);
  CrossChecker checker(engines(), effort, call.budget());
  Comparison comparison = std::visit(Cases{[&](const auto& runs) { return compare_on(checker, runs, call.budget()); },
                                           [](const NetTask& /*none*/) { return Comparison{}; }},
                                     task);
  std::vector<smt::Lemma> lemmas;
  if (model != nullptr && model->is_machine() && model->dimension() <= 2) {
    smt::Prover patient(0, call.budget());
    lemmas = smt::prove_gadgets(*model, patient, call.budget());
  }
  for (const smt::Lemma& lemma : lemmas) {
    if (lemma.holds == Verdict::no) comparison.disagreement = "the lemma of " + lemma.gadget + " is false";
  }
  TextStream text;
  write_tables(text, comparison, lemmas);
  Json object = json_about(call.model().name(), call.warnings());
  add_keys(object, comparison, lemmas);
  return {comparison.disagreement, comparison.verdict() != Verdict::unknown, text.str(), object.dump()};
}

api::Crosscheck report_of(const Disagreement& found) {
  const Json object =
      Json::object().set("agree", Json::boolean(false)).set("reason", found.reason).set("text", found.text);
  return {found.reason, true, found.text, object.dump()};
}

api::Crosscheck report_of(const Agreement& agreement) {
  const Tally& total = agreement.total;
  Json object = Json::object().set("agree", Json::boolean(true)).set("models", Json::count(total.models));
  object.set("conclusive", Json::count(total.conclusive)).set("certified", Json::count(total.certified));
  Table table;
  table.add({"class", "models", "yes", "no", "conclusive comparisons", "certificates checked"});
  for (const auto& [kind, tally] : agreement.by_class) {
    table.add({std::string(kind), std::to_string(tally.models), std::to_string(tally.yes), std::to_string(tally.no),
               std::to_string(tally.conclusive), std::to_string(tally.certified)});
  }
  TextStream text;
  table.write(text);
  text << "\nNo disagreement on " << count_of(total.models, "model") << ", in "
       << count_of(total.conclusive, "conclusive comparison") << ".\n";
  return {std::nullopt, true, text.str(), object.dump()};
}

constexpr const char* model_or_random = "give either a model or --random N";

}  // namespace

api::Crosscheck api::crosscheck(const Model& model, const Options& options, const Context& context) {
  return guarded(model.name(), [&] {
    check_options(Command::crosscheck, options);
    if (options.random) throw ergon::InputError(model_or_random);
    Call call(model, context);
    return check_model(call, options);
  });
}

api::Crosscheck api::crosscheck(const Options& options, const Context& context) {
  return guarded("", [&] {
    check_options(Command::crosscheck, options);
    if (!options.random) throw ergon::InputError(model_or_random);
    return std::visit([](const auto& result) { return report_of(result); },
                      check_random_problems(*options.random, options.seed.value_or(1), options.steps.value_or(5),
                                            context.data().budget));
  });
}

}  // namespace ergon
