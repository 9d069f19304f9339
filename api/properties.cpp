#include "api/answer.hpp"
#include "api/option_table.hpp"
#include "engines/inquiry.hpp"

namespace ergon {

struct api::Properties::Data {
  Data(Call& call, NetTask asked, const Options& resolved)
      : model(call.model()),
        task(std::move(asked)),
        question(to_stored(Command::cover, resolved)),
        warnings(call.warnings()),
        reading_seconds(call.seconds()),
        inquiry(task, method_of(resolved)) {}

  Model model;
  NetTask task;
  StoredQuestion question;
  std::vector<std::string> warnings;
  double reading_seconds;
  Inquiry inquiry;
};

api::Properties::Properties(const Model& model, const Options& options, const Context& context) {
  guarded(model.name(), [&] {
    check_options(Command::cover, options);
    if (!options.properties) throw ergon::InputError("give a file with --properties");
    Call call(model, context);
    QuestionParser parser(call, options);
    NetTask task = std::get<NetTask>(parser.task(Command::cover));
    data_ = std::make_shared<Data>(call, std::move(task), parser.resolved());
  });
}

std::vector<std::string> api::Properties::ids() const {
  std::vector<std::string> result;
  for (const Questionnaire::Item& item : data_->task.questionnaire->items) result.push_back(item.name);
  return result;
}

api::Answer api::Properties::answer(std::size_t position, const Context& context) {
  const std::vector<Questionnaire::Item>& items = data_->task.questionnaire->items;
  if (position >= items.size()) throw InputError("there is no property at position " + std::to_string(position));
  const double start = context.seconds();
  Reply reply;
  try {
    reply = guarded(data_->model.name(), [&] { return data_->inquiry.reply(position, context.data().budget); });
  } catch (const Undecided& reason) {
    reply.reason = reason.what();
  }
  Outcome outcome{ergon::Answer::unknown(reply.reason)};
  outcome.answer.verdict = reply.verdict;
  outcome.answer.statistics = data_->inquiry.statistics();
  outcome.replies.push_back(std::move(reply));
  Answer::Data result{
      data_->model,          data_->task, std::move(outcome), data_->warnings, context.seconds() - start,
      data_->reading_seconds};
  result.property = items[position].name;
  return Answer(std::make_shared<Answer::Data>(std::move(result)));
}

std::optional<api::Certificate> api::Properties::certificate() const {
  return guarded(data_->model.name(), [&] {
    Outcome outcome = data_->inquiry.outcome();
    return certificate_of(data_->question, outcome);
  });
}

}  // namespace ergon
