#include "formats/answer/answer_json.hpp"

#include "formats/answer/readable.hpp"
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
  Json by_name = Json::object();
  for (StateId state = 0; state < values.size(); ++state) by_name.set(states[state], spell(values[state]));
  object.set("states", std::move(by_name));
}

Json to_json(const Take& take) {
  Json object = Json::object().set("edge", Json::count(take.edge));
  if (take.to) object.set("to", *take.to);
  return object;
}

Json to_json(const Fire& fire) {
  Json object = Json::object().set("edge", Json::count(fire.transition));
  if (!fire.moves.empty()) object.set("moves", to_json(fire.moves));
  return object;
}

Json to_json(const TimedAction& action) {
  if (const auto* wait = std::get_if<Wait>(&action)) return Json::object().set("delay", wait->delay);
  const std::vector<EdgeId>& edges = std::get<Synchronise>(action).edges;
  Json object = Json::object().set("edge", Json::count(edges.front()));
  Json partners = Json::array();
  for (std::size_t i = 1; i < edges.size(); ++i) partners.push(Json::count(edges[i]));
  if (edges.size() > 1) object.set("with", std::move(partners));
  return object;
}

template <class Action>
Json to_json(const std::vector<StepOf<Action>>& steps) {
  Json array = Json::array();
  for (const StepOf<Action>& step : steps) {
    array.push(step.is_repeat() ? Json::object().set("repeat", step.count()).set("steps", to_json(step.body()))
                                : to_json(step.action()));
  }
  return array;
}

template <class Steps>
Json run_to_json(const Energy& start, const Steps& prefix, const Steps& cycle = {}) {
  Json object = Json::object().set("energy", start).set("prefix", to_json(prefix));
  if (!cycle.empty()) object.set("cycle", to_json(cycle));
  return object;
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
  Json object = run_to_json(witness.energy, witness.prefix, witness.cycle);
  if (witness.floor) object.set("floor", to_string(*witness.floor));
  return object;
}

Json to_json(const Schedule& run) {
  Json object = run_to_json({run.energy}, run.prefix, run.cycle);
  if (run.capacity) object.set("capacity", *run.capacity);
  if (run.floor) object.set("floor", to_string(Threshold::at_least(*run.floor)));
  return object;
}

Json to_json(const FiringSequence& run) { return run_to_json(run.marking, run.steps); }

bool add_threshold(Json& object, const std::string& key, const RealThreshold& threshold) {
  const SpeltBound bound(threshold.bound());
  if (!bound.exact.empty()) object.set(key, threshold.is_never() ? "never" : relation_of(threshold) + bound.exact);
  if (!bound.decimal.empty()) object.set(key + "_approx", bound.decimal);
  if (const auto x = threshold.bound().rational(); x && !x->is_integer() && bound.decimal.empty())
    object.set(key + "_approx", Readable(*x).decimal);
  return !bound.exact.empty();
}

void add_answer(Json& object, const Answer& answer, const NameTable& states) {
  object.set("verdict", to_string(answer.verdict));
  if (!answer.reason.empty()) object.set("reason", answer.reason);
  const std::optional<RealThreshold> least = threshold_of(answer.least);
  if (least && !add_threshold(object, "least", *least) && answer.reason.empty()) {
    object.set("reason",
               "the least energy's minimal polynomial exceeds the limit of degree " + std::to_string(max_degree));
  }
  answer.least_capacity.visit(
      Cases{[&](const Threshold& exact) { add_threshold(object, "least_capacity", to_real(exact)); },
            [&](const Enclosed& range) {
              object.set("least_capacity_range", std::vector{range.low, range.high});
            }});
  if (const auto* range = answer.least.find<Enclosed>())
    object.set("least_range", std::vector{range->low, range->high});
  if (const auto* frontier = answer.least.find<Frontier>()) object.set("frontier", *frontier);
  answer.states.visit(Cases{[&](const std::vector<Threshold>& all) {
                              add_states(object, all, states, [](const auto& u) { return to_string(u); });
                            },
                            [&](const std::vector<RealThreshold>& all) { add_real_states(object, all, states); },
                            [&](const std::vector<Frontier>& all) {
                              add_states(object, all, states, [](const auto& f) { return Json(f); });
                            }});
  answer.witness.visit(Cases{[&](const Strategies& strategies) {
                               Json witness = Json::object();
                               if (!strategies.energy.empty()) witness.set("energy", strategies.energy);
                               witness.set("strategy", to_json(strategies.of_a, states))
                                   .set("adversary_strategy", to_json(strategies.of_b, states));
                               object.set("witness", std::move(witness));
                             },

                             [&](const auto& run) { object.set("witness", to_json(run)); }});
}

}  // namespace ergon
