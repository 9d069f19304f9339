#include "api/answer.hpp"

#include "api/values.hpp"
#include "core/text_stream.hpp"
#include "formats/answer/answer_json.hpp"
#include "formats/answer/answer_text.hpp"
#include "formats/answer/net_text.hpp"
#include "formats/answer/reply_text.hpp"
#include "formats/answer/timed_text.hpp"

namespace ergon {
namespace {

std::string runs_are_called(const Task& task) {
  return std::holds_alternative<RunTask<OmegaAutomaton>>(task) ? "accepting run" : "infinite run";
}

const NameTable& state_names_of(const Task& task) {
  static const NameTable none;
  return graph_of(task) != nullptr ? graph_of(task)->state_names() : none;
}

bool is_vacuous(const Outcome& outcome) { return outcome.all_runs && outcome.all_runs->has_runs == Verdict::no; }

void write_witness(std::ostream& out, const Task& task, const Answer& answer, std::size_t most_rows) {
  answer.witness.visit(
      Cases{[&](const Witness& run) { write_witness(out, *graph_of(task), question_of_run(task, answer), run); },
            [&](const Strategies& strategies) { write_strategies(out, *graph_of(task), strategies); },
            [&](const Schedule& run) {
              write_witness(out, TimedSemantics(std::get<RunTask<TimedNetwork>>(task).system, asked_of(task).timing),
                            run, most_rows);
            },
            [&](const FiringSequence& run) { write_witness(out, *std::get<NetTask>(task).file, run); }});
}

Json statistics_of(const api::Answer::Data& data) {
  const Statistics& statistics = data.outcome.answer.statistics;
  Json stats = Json::object();
  if (!statistics.engine.empty()) stats.set("engine", statistics.engine);
  stats.set("seconds", Json::measure(data.seconds)).set("reading_seconds", Json::measure(data.reading_seconds));
  for (const auto& [name, count] : statistics.counts) stats.set(name, Json::count(count));
  return stats;
}

}  // namespace

std::string sentence_of(const Task& task, const Answer& answer) {
  if (answer.verdict == Verdict::unknown) return "Unknown: " + answer.reason + ".";
  if (const auto* net = std::get_if<NetTask>(&task)) return sentence_about_target(answer.verdict, net->is_negated);
  const RunQuestion& asked = asked_of(task);
  const std::string scope = asked.timing.step ? " This is about runs that take edges only at multiples of " +
                                                    to_string(*asked.timing.step) + "."
                                              : "";
  if (asked.about_all_runs)
    return sentence_about_all_runs(answer.verdict, asked.question, runs_are_called(task)) + scope;
  if (asked.all_adversary)
    return sentence(answer, asked.question, {"every run goes on for ever", "some run ends or runs out of energy"});
  return sentence(answer, asked.question, asked.property ? property_phrases() : phrases_for(asked.question.objective)) +
         scope;
}

Question question_of_run(const Task& task, const Answer& answer) {
  Question question = asked_of(task).question.about_runs();
  if (answer.least_capacity) question.capacity = answer.battery();
  question.accepting.assign(question.accepting.size(), true);
  return question;
}

std::string text_of(const api::Answer::Data& data, std::size_t most_rows) {
  const Answer& answer = data.outcome.answer;
  TextStream out;
  if (const Questionnaire* asked = questionnaire_of(data.task)) {
    const NetFile& net = *std::get<NetTask>(data.task).file;
    if (data.property) {
      write_property(out, net, *data.property, data.outcome.replies.front(), most_rows > 0);
    } else {
      write_replies(out, net, *asked, data.outcome.replies, most_rows > 0);
    }
    return std::move(out).str();
  }
  if (data.model.data()->format == Format::pg) out << "Read as an energy game, not a parity game. ";
  out << sentence_of(data.task, answer) << '\n';
  if (is_vacuous(data.outcome))
    out << "It holds only vacuously: no " << runs_are_called(data.task) << " is feasible.\n";
  if (const Automaton* model = graph_of(data.task)) write_frontier(out, answer, model->variables());
  write_states(out, answer, state_names_of(data.task));
  if (most_rows > 0) write_witness(out, data.task, answer, most_rows);
  return std::move(out).str();
}

void add_keys(Json& object, const api::Answer::Data& data) {
  if (data.property) return add_property(object, *data.property, data.outcome.replies.front());
  if (data.model.data()->format == Format::pg) object.set("read_as", "energy game");
  add_answer(object, data.outcome.answer, state_names_of(data.task));
  if (const Questionnaire* asked = questionnaire_of(data.task)) add_replies(object, *asked, data.outcome.replies);
  if (const auto* timed = std::get_if<RunTask<TimedNetwork>>(&data.task); timed != nullptr && timed->asked.timing.step)
    object.set("time_step", *timed->asked.timing.step);
  const std::optional<AllRuns>& more = data.outcome.all_runs;
  if (!more) return;
  if (more->has_runs != Verdict::unknown) object.set("vacuous", Json::boolean(is_vacuous(data.outcome)));
  if (is_vacuous(data.outcome))
    object.set("reason", "it holds vacuously: no " + runs_are_called(data.task) + " is feasible");
  if (const auto least = threshold_of(more->least_counterexample))
    add_threshold(object, "least_counterexample", *least);
  if (const auto* range = more->least_counterexample.find<Enclosed>())
    object.set("least_counterexample_range", std::vector{range->low, range->high});
}

api::Verdict api::Answer::verdict() const { return static_cast<Verdict>(data_->outcome.answer.verdict); }
const std::string& api::Answer::reason() const { return data_->outcome.answer.reason; }
const std::optional<api::Certificate>& api::Answer::certificate() const { return data_->certificate; }
const std::string& api::Answer::why_no_certificate() const { return data_->why_no_certificate; }
const std::vector<std::string>& api::Answer::warnings() const { return data_->warnings; }
std::string api::Answer::statistics() const { return statistics_of(*data_).dump(); }

api::Least api::Answer::least() const {
  Least result;
  guarded("", [&] {
    data_->outcome.answer.least.visit(
        Cases{[](const Enclosed& /*range*/) {}, [&](const auto& least) { result = to_value(least); }});
  });
  return result;
}

std::optional<api::Range> api::Answer::least_range() const {
  return to_value(data_->outcome.answer.least.find<Enclosed>());
}

std::optional<api::Threshold> api::Answer::least_capacity() const {
  const auto* least = data_->outcome.answer.least_capacity.find<ergon::Threshold>();
  return least != nullptr ? std::optional(to_value(*least)) : std::nullopt;
}

std::optional<api::Range> api::Answer::least_capacity_range() const {
  return to_value(data_->outcome.answer.least_capacity.find<Enclosed>());
}

std::vector<std::pair<std::string, api::Least>> api::Answer::states() const {
  std::vector<std::pair<std::string, Least>> result;
  guarded("", [&] {
    data_->outcome.answer.states.visit([&](const auto& all) {
      for (StateId state = 0; state < all.size(); ++state)
        result.emplace_back(state_names_of(data_->task)[state], to_value(all[state]));
    });
  });
  return result;
}

std::optional<api::Number> api::Answer::bound() const {
  if (data_->property) return data_->outcome.replies.front().bound();
  const Questionnaire* asked = questionnaire_of(data_->task);
  return asked != nullptr ? bound_of(*asked, data_->outcome.replies) : std::nullopt;
}

std::vector<api::Part> api::Answer::parts() const {
  std::vector<Part> result;
  for (const Reply& reply : data_->outcome.replies) {
    result.push_back({data_->property.value_or(questionnaire_of(data_->task)->items[result.size()].name),
                      static_cast<Verdict>(reply.verdict), reply.bound()});
  }
  return result;
}

api::Witness api::Answer::witness() const {
  const std::vector<Reply>& replies = data_->outcome.replies;
  if (replies.size() == 1 && replies.front().witness) return to_value(AnyWitness(*replies.front().witness), {});
  return to_value(data_->outcome.answer.witness, state_names_of(data_->task));
}

std::string api::Answer::text() const { return text(SIZE_MAX); }

std::string api::Answer::text(std::size_t most_rows) const {
  return guarded(data_->model.name(), [&] { return text_of(*data_, most_rows); });
}

std::string api::Answer::json() const {
  return guarded(data_->model.name(), [&] {
    Json object = json_about(data_->model.name(), data_->warnings);
    add_keys(object, *data_);
    return std::move(object.set("stats", statistics_of(*data_))).dump();
  });
}

static_assert(static_cast<int>(api::Verdict::yes) == static_cast<int>(Verdict::yes));
static_assert(static_cast<int>(api::Verdict::unknown) == static_cast<int>(Verdict::unknown));

}  // namespace ergon
