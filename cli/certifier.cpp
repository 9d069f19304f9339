#include "cli/certifier.hpp"

#include "cli/ask.hpp"
#include "cli/log.hpp"
#include "cli/output_file.hpp"
#include "core/text/spelling.hpp"
#include "engines/certify/certify.hpp"

namespace ergon::cli {
namespace {

// The options that are part of a question.
const std::map<std::string, bool Options::*> flags{
    {"least", &Options::least}, {"all-states", &Options::all_states}, {"least-capacity", &Options::least_capacity}};
const std::map<std::string, std::optional<std::string> Options::*> values{
    {"energy", &Options::energy},       {"from", &Options::from},         {"accepting", &Options::accepting},
    {"objective", &Options::objective}, {"capacity", &Options::capacity}, {"exists", &Options::exists},
    {"forall", &Options::forall},       {"hoa", &Options::hoa},           {"initial", &Options::initial}};

}  // namespace

Certifier::Certifier(Job& job, std::string command) : job_(job), question_{std::move(command), {}} {
  const Options& options = job.options();
  if (!options.certificate) return;
  const OutputFile trial(*options.certificate);  // A path that cannot be written is an error before the search.
}

Answer Certifier::solve(const System& system, const Question& question, Property* property) {
  if (!is_wanted()) return system.solve(question, property);
  if (question.is_game())
    question_.options["objective"] = {question.objective == Objective::game ? "reach" : "survive"};
  return system.solve(question, property,
                      [&](const Automaton& m, const Question& q) { return solve_with_proof(m, q); });
}

Answer Certifier::solve_with_proof(const Automaton& model, const Question& question) {
  Answer answer;
  const Question wider = asking_for_evidence(model, question);
  if (!job_.options().engine) answer = solve_as_asked(job_, model, wider);
  // Fewer engines give the least energies of all states.
  if (job_.options().engine || (answer.verdict == Verdict::unknown && wider.all_states != question.all_states))
    answer = solve_as_asked(job_, model, question);
  try {
    add(to_json(certify(Problem(model, question, settings_of(job_.options()), job_.budget()), answer),
                model.state_names()));
  } catch (const LimitReached& limit) {
    obstacle_ = limit.what();
  }
  return as_asked(std::move(answer), question);
}

ExitCode Certifier::finish(Verdict verdict, ExitCode code) {
  if (!is_wanted() || verdict == Verdict::unknown) return code;
  if (obstacle_) {
    log_error(job_.input() + ": no certificate was written: " + *obstacle_);
    return code == ExitCode::answered ? ExitCode::unknown : code;
  }
  const Options& options = job_.options();
  for (const auto& [name, field] : flags) {
    if (options.*field) question_.options[name] = {};
  }
  for (const auto& [name, field] : values) {
    if (const auto& value = options.*field) question_.options.try_emplace(name, std::vector{*value});
  }
  for (const auto& [name, texts] : job_.option_texts()) question_.options[name] = texts;
  OutputFile file(*options.certificate);
  file.stream() << certificate_text(question_, verdict, std::move(proofs_));
  file.commit();
  return code;
}

void restore(const StoredQuestion& question, const std::string& file, Options& options) {
  options.names_no_files = true;
  for (const auto& [name, texts] : question.options) {
    if (name == "target") {
      options.targets = texts;
    } else if (flags.contains(name) && texts.empty()) {
      options.*flags.at(name) = true;
    } else if (values.contains(name) && texts.size() == 1) {
      options.*values.at(name) = texts.front();
    } else {
      throw InputError(file + ": error: this is no certificate: no question has the option " + quote(name) + " with " +
                       count_of(texts.size(), "value"));
    }
  }
}

}  // namespace ergon::cli
