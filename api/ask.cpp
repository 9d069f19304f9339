#include "api/answer.hpp"
#include "api/include/ergon/ergon.hpp"
#include "api/option_table.hpp"
#include "core/text/spelling.hpp"

namespace ergon {
namespace {

void add_certificate(api::Answer::Data& data, const StoredQuestion& question) {
  data.certificate = certificate_of(question, data.outcome);
  const auto* obstacle = data.outcome.evidence.find<Obstacle>();
  if (obstacle != nullptr && data.outcome.has_result()) data.why_no_certificate = obstacle->reason;
}

std::string amount_text(const std::string& text) {
  const std::optional<Rational> value = Rational::parse(text);
  if (!value || *value < 0) throw api::InputError(quote(text) + " is no amount such as 12, 3/2 or 0.5");
  return text;
}

}  // namespace

std::optional<api::Certificate> certificate_of(const StoredQuestion& question, Outcome& outcome) {
  std::optional<api::Certificate> certificate;
  if (!outcome.has_result()) return certificate;
  outcome.evidence.visit(Cases{[&](Proofs& proofs) {
                                 certificate.emplace(
                                     certificate_text(question, outcome.answer.verdict, std::exchange(proofs, {})));
                               },
                               [](const Obstacle& /*obstacle*/) {}});
  return certificate;
}

Method method_of(const api::Options& options) {
  constexpr std::uint64_t most_threads = 64;
  const auto threads = static_cast<unsigned>(std::min(options.threads.value_or(2), most_threads));
  return {{threads}, lower_case(options.engine.value_or("auto")), options.certificate};
}

Outcome solve_as_asked(Call& call, const Task& task, const api::Options& options) {
  if (const Automaton* model = graph_of(task)) {
    if (!asked_of(task).question.is_game() && std::ranges::count(model->adversary(), true) > 0)
      call.warn("this question lets the run choose in adversary states too; see 'ergon game'");
    if (!asked_of(task).question.is_game() && std::ranges::count(model->chance(), true) > 0)
      call.warn("this question lets the run choose in chance states too; see 'ergon game'");
    if (!asked_of(task).seeks_capacity) call.watch(*model);
  }
  Method method = method_of(options);
  if (call.has_memory_limit()) method.settings.bounds = {SIZE_MAX, SIZE_MAX};
  return solve(task, method, call.budget());
}

api::Answer api::ask(const Model& model, Command command, const Options& options, const Context& context) {
  Call call(model, context);
  const auto unknown = [&](const std::string& reason) {
    return Answer(std::make_shared<Answer::Data>(Answer::Data{model,
                                                              NetTask{},
                                                              {ergon::Answer::unknown(reason)},
                                                              call.warnings(),
                                                              call.seconds(),
                                                              model.data()->reading_seconds}));
  };
  try {
    return guarded(model.name(), [&] {
      check_options(command, options);
      QuestionParser parser(call, options);
      Task task = parser.task(command);
      const double reading_seconds = call.seconds();
      Outcome outcome = solve_as_asked(call, task, options);
      const auto data = std::make_shared<Answer::Data>(
          Answer::Data{model, std::move(task), std::move(outcome), call.warnings(), call.seconds(), reading_seconds});
      if (options.certificate) add_certificate(*data, to_stored(command, parser.resolved()));
      if (data->outcome.answer.verdict != ergon::Verdict::unknown)
        call.budget().note("the verdict is " + to_string(data->outcome.answer.verdict));
      return Answer(data);
    });
  } catch (const Undecided& reason) {
    return unknown(reason.what());
  }
}

api::Result api::Model::solve(const Query& query) const {
  Options options;
  std::vector<std::string> amounts;
  std::ranges::transform(query.energy, std::back_inserter(amounts), amount_text);
  if (!amounts.empty()) options.energy = join(amounts, ", ");
  if (query.capacity) options.capacity = amount_text(*query.capacity);
  options.witness = query.witness;
  const bool is_game = query.objective == Objective::game || query.objective == Objective::survive;
  if (is_game) options.objective = query.objective == Objective::game ? "reach" : "survive";
  const Command about_runs = query.objective == Objective::reach ? Command::reach : Command::buchi;
  const Answer answer = ask(*this, is_game ? Command::game : about_runs, options, Context({query.timeout}));

  Result result{answer.verdict(), answer.reason(), {}, {}, answer.json()};
  Least least = answer.least();
  const auto* threshold = std::get_if<Threshold>(&least);
  if (threshold != nullptr && (threshold->kind == Threshold::Kind::never || !threshold->bound.empty()))
    result.least = threshold->text();
  if (auto* frontier = std::get_if<Frontier>(&least)) result.frontier = std::move(*frontier);
  return result;
}

}  // namespace ergon
