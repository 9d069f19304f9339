#include "api/answer.hpp"
#include "api/option_table.hpp"
#include "api/same_question.hpp"
#include "core/sha256.hpp"
#include "core/text/spelling.hpp"
#include "models/result/rejection.hpp"

namespace ergon {
namespace {

/// Whole, and so that no text can pass for the end of its quotation or act on a terminal.
std::string quote_whole(const std::string& text) {
  std::string escaped;
  for (const char c : text) escaped += c == '\\' || c == '\'' ? std::string{'\\', c} : std::string{c};
  return "'" + visible(escaped) + "'";
}

/// A table or a property file is too long to print. This stands outside quotes, so no value can pass for it.
std::string summary_of(const std::string& table) {
  const auto lines = static_cast<std::size_t>(std::ranges::count(table, '\n')) + (table.ends_with('\n') ? 0 : 1);
  return "<" + count_of(lines, "line") + ", " + count_of(table.size(), "byte") + ", SHA-256 " + sha256(table) + ">";
}

/// As on a command line.
std::string spell_question(const StoredQuestion& question) {
  std::string text = question.command;
  for (const auto& [name, texts] : question.options) {
    if (texts.empty()) text += " --" + name;
    for (const std::string& value : texts)
      text += " --" + name + " " + (name == "profile" || name == "properties" ? summary_of(value) : quote_whole(value));
  }
  return text;
}

/// Whether the caller's options, read as those of a command line, are the question that the certificate is about.
/// Without `question`, the command is the certificate's.
bool is_stated(Call& call, api::Command command, const Task& proved, api::Options stated) {
  stated.expect.reset();
  if (stated.question) {
    using api::Command;
    constexpr std::array commands{Command::reach, Command::buchi, Command::game,  Command::game,
                                  Command::game,  Command::ltl,   Command::cover, Command::bound};
    const std::size_t choice = choose("question", *stated.question,
                                      {"reach", "buchi", "game", "survive", "buchi-game", "ltl", "cover", "bound"});
    if (commands.at(choice) != command) return false;
    if (lower_case(*stated.question) == "survive") stated.set("objective", "survive");
    if (lower_case(*stated.question) == "buchi-game") stated.set("objective", "buchi");
    if (lower_case(*stated.question) == "game" && !stated.objective) stated.objective = "reach";
    stated.question.reset();
  }
  try {
    check_options(command, stated);
  } catch (const InputError&) {
    return false;  // It is the question of another command.
  }
  if (command == api::Command::ltl && !stated.exists && !stated.forall && !stated.hoa) return false;
  const auto* net = std::get_if<NetFile>(&call.content());
  const bool needs_own_target = net != nullptr && is_about_targets(command, stated) && stated.targets.empty();
  if (needs_own_target && (!net->has_target || net->target_fault)) return false;
  return answers(proved, QuestionParser(call, stated).task(command), call.budget());
}

/// As when they are answered, each property of a file is held to it.
void check_expectation(const Task& task, const Outcome& outcome, const std::string& expected) {
  const auto check = [&](Verdict verdict, const std::string& subject) {
    if (verdict == Verdict::unknown) throw checker::Rejection("the certificate leaves the verdict" + subject + " open");
    if (to_string(verdict) != expected)
      throw checker::Rejection("the certificate proves " + to_string(verdict) + subject + ", and not " + expected);
  };
  const Questionnaire* asked = questionnaire_of(task);
  if (asked == nullptr || asked->kind != Questionnaire::Kind::properties) return check(outcome.answer.verdict, "");
  for (std::size_t i = 0; i < asked->items.size(); ++i)
    check(outcome.replies[i].verdict, " for " + quote(asked->items[i].name));
}

api::Verification check_certificate(Call& call, const CertificateReader& certificate, const std::string& name,
                                    const api::Options& stated) {
  const StoredQuestion stored = certificate.question();
  std::pair<api::Command, api::Options> asked;
  try {
    asked = from_stored(stored);
  } catch (const InputError& error) {
    throw InputError({name}, "this is no certificate: " + error.cause());
  }
  const auto& [command, options] = asked;
  Task task = QuestionParser(call, options, QuestionParser::Files::never).task(command);
  const std::string question = spell_question(stored);
  if ((stated.question || has_question(stated)) && !is_stated(call, command, task, stated))
    throw checker::Rejection("the certificate is about another question: " + question);
  Outcome outcome = check(task, certificate, call.budget());
  const Answer& answer = outcome.answer;
  if (stated.expect) check_expectation(task, outcome, lower_case(*stated.expect));
  if (stated.all_states && !answer.states)
    throw checker::Rejection("the certificate does not give the least energies of all states");

  const bool trusts_reduction = command == api::Command::ltl || call.format() == Format::tck || options.reserve;
  const auto data = std::make_shared<api::Answer::Data>(
      api::Answer::Data{call.model(), std::move(task), std::move(outcome), call.warnings(), call.seconds(),
                        call.model().data()->reading_seconds});
  Json object = json_about(call.model().name(), call.warnings());
  object.set("valid", Json::boolean(true))
      .set("question", question)
      .set("trusts_reduction", Json::boolean(trusts_reduction));
  add_keys(object, *data);
  return {api::Proved{question, api::Answer(data), trusts_reduction},
          "Proved for " + question + (trusts_reduction ? ", trusting the reduction to an energy automaton" : "") +
              (options.properties ? ".\n" : ". ") + text_of(*data),
          std::move(object).dump()};
}

}  // namespace

api::Certificate api::Certificate::from_file(const std::string& path, const Context& context) {
  return guarded(path, [&] {
    const Source source = Source::from_file(path, context.data().budget);
    return Certificate(std::string(source.text()), source.name());
  });
}

api::Verification api::verify(const Model& model, const Certificate& certificate, const Options& stated,
                              const Context& context) {
  return guarded(model.name(), [&]() -> Verification {
    check_options(Command::verify, stated);
    if (stated.expect) choose("value of --expect", *stated.expect, {"yes", "no"});
    Call call(model, context);
    try {
      const CertificateReader reader(Source(certificate.name(), certificate.text(), call.budget()));
      return check_certificate(call, reader, certificate.name(), stated);
    } catch (const checker::Rejection& rejection) {
      const std::string reason = visible(rejection.what());
      return {
          Rejected{reason}, "Not proved: " + reason + ".\n",
          json_about(model.name(), call.warnings()).set("valid", Json::boolean(false)).set("reason", reason).dump()};
    }
  });
}

}  // namespace ergon
