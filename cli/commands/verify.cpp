#include <filesystem>

#include "checker/check.hpp"
#include "cli/certifier.hpp"
#include "cli/command.hpp"
#include "cli/load_net.hpp"
#include "cli/load_property.hpp"
#include "core/text/spelling.hpp"
#include "engines/certify/certify.hpp"
#include "formats/answer/answer_json.hpp"
#include "formats/answer/answer_text.hpp"

namespace ergon::cli {
namespace {

/// An edited certificate may describe a check of any length, so there is always a limit.
constexpr double least_seconds = 10;
constexpr double seconds_per_byte = 1e-5;

struct Proved {
  Answer answer;
  std::string sentence;
  NameTable states{};
  bool trusts_reduction = false;
};

Proved check_net(Job& job, const CertificateReader& certificate) {
  const NetFile file = load_cover_question(job, job.read_input());
  Answer answer;
  answer.verdict = verdict_of(certificate.verdict() == Verdict::yes);
  if (answer.verdict == Verdict::no) {
    checker::check(file.net, certificate.cover_proof(file.net), job.budget());
    return {answer, "No: the target cannot be covered."};
  }
  checker::check(file.net, certificate.firing_sequence(), job.budget());
  return {answer, "Yes: the target can be covered."};
}

/// Goes through the reductions as the solver does, but takes each answer from the certificate once it is checked.
Proved check_system(Job& job, const CertificateReader& certificate, const std::string& command) {
  const Options& options = job.options();
  const System system(job);
  const std::unique_ptr<Property> property = load_property(job, system);
  if ((command == "ltl") != (property != nullptr))
    fail_usage("only a certificate of 'ltl' has a property, and it must");
  Objective objective = command == "reach" ? Objective::reach : Objective::buchi;
  if (command == "game") objective = options.objective == "survive" ? Objective::survive : Objective::game;
  const Question question = system.question(objective, property != nullptr);
  std::size_t next = 0;
  Answer answer = system.solve(question, property.get(), [&](const Automaton& model, const Question& asked) {
    checker::Proof proof = certificate.proof(next++, model);
    if (proof.claim.least_capacity.has_value() != options.least_capacity && proof.claim.verdict != Verdict::unknown)
      checker::reject("question", "the claim and the question differ on whether the capacity is sought");
    checker::check(model, asked, proof, job.budget());
    for (checker::Run& run : proof.evidence.runs) {
      if (asked.witness && run.from == asked.from && proof.claim.verdict == Verdict::yes)
        proof.claim.witness = std::move(run.witness);
    }
    return std::move(proof.claim);
  });
  answer.witness.reset();
  Proved proved{answer, sentence(answer, question, property ? property_phrases() : phrases_for(objective))};
  proved.trusts_reduction = property != nullptr || system.timed() != nullptr;
  if (system.automaton() != nullptr && options.all_states) proved.states = system.automaton()->state_names();
  if (!options.all_states) proved.answer = as_asked(std::move(proved.answer), question);
  if (!options.forall || answer.verdict == Verdict::unknown) return proved;
  proved.answer = {};
  proved.answer.verdict = verdict_of(answer.verdict == Verdict::no);
  proved.sentence = answer.verdict == Verdict::no ? "Yes: every feasible infinite run satisfies the formula."
                                                  : "No: some feasible infinite run violates the formula.";
  return proved;
}

/// As on a command line, with long texts cut short.
std::string spell(const StoredQuestion& question) {
  std::string text = question.command;
  for (const auto& [name, texts] : question.options) {
    if (texts.empty()) text += " --" + name;
    for (std::string value : texts) {
      std::ranges::replace(value, '\n', ' ');
      text += " --" + name + " " + quote(value);
    }
  }
  return text;
}

ExitCode check(Job& job, const CertificateReader& certificate, const StoredQuestion& question) {
  try {
    const Proved proved =
        question.command == "cover" ? check_net(job, certificate) : check_system(job, certificate, question.command);
    if (proved.answer.verdict != certificate.verdict() || proved.answer.verdict == Verdict::unknown)
      checker::reject("verdict", "the evidence gives the verdict " + to_string(proved.answer.verdict));
    job.print(
        [&](Json& object) {
          object.set("valid", Json::boolean(true)).set("question", spell(question));
          object.set("trusts_reduction", Json::boolean(proved.trusts_reduction));
          add_answer(object, proved.answer, proved.states);
        },
        [&](std::ostream& out) {
          out << "Proved for " << spell(question)
              << (proved.trusts_reduction ? ", trusting the reduction to an energy automaton. " : ". ")
              << proved.sentence << '\n';
          write_states(out, proved.answer, proved.states);
        });
    return ExitCode::answered;
  } catch (const checker::Rejection& rejection) {
    job.print([&](Json& object) { object.set("valid", Json::boolean(false)).set("reason", rejection.what()); },
              [&](std::ostream& out) { out << "Not proved: " << rejection.what() << ".\n"; });
    return ExitCode::check_failed;
  }
}

ExitCode run_verify(Job& job) {
  const Source source = Source::from_file(job.options().inputs.back(), job.budget());
  const CertificateReader certificate(source);
  const StoredQuestion question = certificate.question();
  const std::vector<std::string_view> known{"reach", "buchi", "game", "ltl", "cover"};
  if (std::ranges::find(known, question.command) == known.end())
    throw InputError(source.name() + ": error: this is no certificate: no command is called " +
                     quote(question.command));
  Options options = job.options();
  restore(question, source.name(), options);
  std::error_code no_file;
  const std::uintmax_t model_bytes = std::filesystem::file_size(job.input(), no_file);
  const auto bytes = static_cast<double>(source.text().size() + (no_file ? 0 : model_bytes));
  if (!options.timeout) options.timeout = least_seconds + seconds_per_byte * bytes;
  Job stored = job.with(options);
  return check(stored, certificate, question);
}

}  // namespace

Command verify_command() {
  return {
      "verify",
      "MODEL CERTIFICATE",
      "Check a certificate, without solving",
      "The certificate holds the question. Exit code 0 means that it proves its answer about this model, 1 that\n"
      "it does not, and 2 that the file is no certificate. Without --timeout the check may take 10 seconds and\n"
      "10 more for each megabyte of input.\n",
      {"format"},
      {{"examples/car.ea examples/car.certificate.json", "The car needs 12, as 'ergon buchi --certificate' wrote."}},
      Command::Prints::verdict,
      run_verify};
}

}  // namespace ergon::cli
