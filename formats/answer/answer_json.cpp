#include "formats/answer/answer_json.hpp"

#include "formats/answer/real_text.hpp"

namespace ergon {
namespace {

Json to_json(const std::vector<Move>& moves) {
  Json array = Json::array();
  for (const auto& [from, to, count] : moves) {
    array.push(Json::object().set("from", Json::count(from)).set("to", Json::count(to)).set("count", count));
  }
  return array;
}

template <class Value, class Spell>
void add_states(Json& object, const std::vector<Value>& values, const NameTable& states, Spell spell) {
  if (values.empty()) return;
  Json by_name = Json::object();
  for (StateId state = 0; state < values.size(); ++state) by_name.set(states[state], spell(values[state]));
  object.set("states", std::move(by_name));
}

Json to_json(const std::vector<Step>& steps) {
  Json array = Json::array();
  for (const Step& step : steps) {
    Json object = Json::object();
    if (step.is_repeat()) {
      object.set("repeat", step.count).set("steps", to_json(step.body));
    } else if (step.delay) {
      object.set("delay", *step.delay);
    } else {
      object.set("edge", Json::count(step.edge));
      if (step.to) object.set("to", *step.to);
      Json partners = Json::array();
      for (const EdgeId partner : step.partners) partners.push(Json::count(partner));
      if (!step.partners.empty()) object.set("with", std::move(partners));
      if (!step.moves.empty()) object.set("moves", to_json(step.moves));
    }
    array.push(std::move(object));
  }
  return array;
}

Json to_json(const std::vector<Rule>& rules, const NameTable& states) {
  Json array = Json::array();
  for (const Rule& rule : rules) {
    Json object = Json::object().set("state", states[rule.state]);
    std::vector<std::string> when;
    for (const Threshold& u : rule.when) when.push_back(to_string(u));
    if (!when.empty()) object.set("when", when);
    if (!rule.at.empty()) object.set("energy", rule.at);
    object.set("edge", Json::count(rule.step.edge));
    if (rule.step.to) object.set("to", *rule.step.to);
    array.push(std::move(object));
  }
  return array;
}

/// A state whose bound cannot be spelt is in `states_approx` instead.
void add_real_states(Json& object, const std::vector<RealThreshold>& values, const NameTable& states) {
  if (values.empty()) return;
  Json exact = Json::object();
  std::optional<Json> approximate;
  for (StateId state = 0; state < values.size(); ++state) {
    try {
      exact.set(states[state], to_string(values[state]));
    } catch (const LimitReached&) {
      if (!approximate) approximate = Json::object();
      approximate->set(states[state], to_decimal(values[state].bound()));
    }
  }
  object.set("states", std::move(exact));
  if (approximate) object.set("states_approx", *std::move(approximate));
}

}  // namespace

Json to_json(const Witness& witness) {
  Json object = Json::object().set("energy", witness.energy).set("prefix", to_json(witness.prefix));
  if (!witness.cycle.empty()) object.set("cycle", to_json(witness.cycle));
  return object;
}

bool add_threshold(Json& object, const std::string& key, const RealThreshold& threshold) {
  const SpeltBound bound(threshold.bound());
  if (!bound.exact.empty()) object.set(key, threshold.is_never() ? "never" : relation_of(threshold) + bound.exact);
  if (!bound.decimal.empty()) object.set(key + "_approx", bound.decimal);
  return !bound.exact.empty();
}

void add_answer(Json& object, const Answer& answer, const NameTable& states) {
  object.set("verdict", to_string(answer.verdict));
  if (!answer.reason.empty()) object.set("reason", answer.reason);
  if (answer.least) object.set("least", to_string(*answer.least));
  if (answer.real_least && !add_threshold(object, "least", *answer.real_least) && answer.reason.empty()) {
    object.set("reason",
               "the least energy's minimal polynomial exceeds the limit of degree " + std::to_string(max_degree));
  }
  add_real_states(object, answer.real_states, states);
  if (answer.least_capacity) object.set("least_capacity", to_string(*answer.least_capacity));
  if (answer.frontier) object.set("frontier", *answer.frontier);
  add_states(object, answer.states, states, [](const auto& least) { return to_string(least); });
  add_states(object, answer.state_frontiers, states, [](const Frontier& frontier) { return Json(frontier); });
  if (const auto& strategies = answer.strategies) {
    Json witness = Json::object();
    if (!strategies->energy.empty()) witness.set("energy", strategies->energy);
    witness.set("strategy", to_json(strategies->of_a, states))
        .set("adversary_strategy", to_json(strategies->of_b, states));
    object.set("witness", std::move(witness));
  }
  if (answer.witness) object.set("witness", to_json(*answer.witness));
}

}  // namespace ergon
