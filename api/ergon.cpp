#include "api/include/ergon/ergon.hpp"

#include <future>

#include "core/text/spelling.hpp"
#include "engines/registry.hpp"
#include "formats/answer/answer_json.hpp"
#include "formats/answer/real_text.hpp"
#include "formats/ea/ea.hpp"

namespace ergon::api {
namespace {

Rational amount(const std::string& text) {
  const std::optional<Rational> value = Rational::parse(text);
  if (!value || *value < 0) throw Error(quote(text) + " is no amount such as 12, 3/2 or 0.5");
  return *value;
}

Question question_of(const Automaton& model, const Query& query) {
  Question question = Question::of(model, static_cast<ergon::Objective>(query.objective));
  question.witness = query.witness;
  if (!query.energy.empty()) {
    if (query.energy.size() != model.dimension())
      throw Error("the model has " + count_of(model.dimension(), "variable"));
    std::ranges::transform(query.energy, std::back_inserter(question.energy.emplace()), amount);
  }
  if (query.capacity) question.capacity = amount(*query.capacity);
  if (const auto fault = misfit(classify(model), question)) throw Error(*fault);
  return question;
}

Answer solve_in_time(const Automaton& model, const Question& question, std::optional<double> seconds) {
  constexpr double longest_wait = 1e9;
  Budget budget;
  try {
    auto answer = std::async(seconds ? std::launch::async : std::launch::deferred,
                             [&] { return solve(Problem(model, question, {}, budget)); });
    if (seconds &&
        answer.wait_for(std::chrono::duration<double>(std::min(longest_wait, *seconds))) == std::future_status::timeout)
      budget.stop(Budget::Stop::timeout);
    return answer.get();
  } catch (const LimitReached& limit) {
    return Answer::unknown(limit.what());
  }
}

Automaton read(const std::function<Source()>& open) {
  try {
    Source source = open();
    return read_ea(source);
  } catch (const InputError& error) {
    throw Error(error.what());
  }
}

}  // namespace

struct Model::Data {
  Automaton automaton;
};

Model::Model(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Model Model::from_file(const std::string& path) {
  return Model(std::make_shared<Data>(Data{read([&] { return Source::from_file(path); })}));
}

Model Model::from_text(const std::string& text) {
  return Model(std::make_shared<Data>(Data{read([&] { return Source("<text>", text); })}));
}

Result Model::solve(const Query& query) const {
  const Automaton& model = data_->automaton;
  const Answer answer = solve_in_time(model, question_of(model, query), query.timeout);
  Json object = Json::object();
  add_answer(object, answer, model.state_names());
  Result result{static_cast<Verdict>(answer.verdict), answer.reason, {}, {}, object.dump()};
  if (answer.least) result.least = to_string(*answer.least);
  if (answer.real_least && !SpeltBound(answer.real_least->bound()).exact.empty())
    result.least = to_string(*answer.real_least);
  for (const Energy& point : answer.frontier.value_or(Frontier{})) {
    std::vector<std::string>& texts = result.frontier.emplace_back();
    for (const Rational& x : point) texts.push_back(to_string(x));
  }
  return result;
}

static_assert(static_cast<int>(Objective::survive) == static_cast<int>(ergon::Objective::survive));
static_assert(static_cast<int>(Verdict::yes) == static_cast<int>(ergon::Verdict::yes));

}  // namespace ergon::api
