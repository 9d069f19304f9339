#include "ergon/formats/answer/answer_json.hpp"

namespace ergon {
namespace {

Json to_json(const std::vector<Step>& steps) {
  Json array = Json::array();
  for (const Step& step : steps) {
    Json object = Json::object();
    if (step.is_repeat()) {
      object.set("repeat", step.count).set("steps", to_json(step.body));
    } else {
      object.set("edge", Json::count(step.edge));
      if (step.to) object.set("to", *step.to);
    }
    array.push(std::move(object));
  }
  return array;
}

}  // namespace

Json to_json(const Witness& witness) {
  Json object = Json::object().set("energy", witness.energy).set("prefix", to_json(witness.prefix));
  if (!witness.cycle.empty()) object.set("cycle", to_json(witness.cycle));
  return object;
}

void add_answer(Json& object, const Answer& answer, const NameTable& states) {
  object.set("verdict", to_string(answer.verdict));
  if (!answer.reason.empty()) object.set("reason", answer.reason);
  if (answer.least) object.set("least", to_string(*answer.least));
  if (!answer.states.empty()) {
    Json least = Json::object();
    for (StateId state = 0; state < answer.states.size(); ++state)
      least.set(states[state], to_string(answer.states[state]));
    object.set("states", std::move(least));
  }
  if (answer.witness) object.set("witness", to_json(*answer.witness));
}

}  // namespace ergon
