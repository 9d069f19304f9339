#include "models/automaton/classify.hpp"

#include <algorithm>

namespace ergon {

ModelClass classify(const Automaton& model) {
  ModelClass result;
  result.dimension = model.dimension();
  result.chance = std::find(model.chance().begin(), model.chance().end(), true) != model.chance().end();
  result.game =
      result.chance || std::find(model.adversary().begin(), model.adversary().end(), true) != model.adversary().end();
  for (const Function& f : model.functions()) {
    result.additive = result.additive && f.as_shift();
    result.integer = result.integer && f.is_integer();
    result.flat = result.flat || f.is_flat();
    result.limits = result.limits || f.has_limit_piece();
    result.polynomial = result.polynomial || f.is_polynomial();
  }
  result.machine = model.is_machine();
  result.zero_tests = model.has_zero_tests();
  result.monotone = !result.zero_tests;
  for (EdgeId id = 0; result.game && id < model.edge_count(); ++id) {
    if (!model.adversary()[model.edge(id).source]) continue;
    for (const Update update : model.updates(id)) {
      result.monotone = result.monotone && model.apply(update, Rational(0)).is_defined();
      result.adversary_inf = result.adversary_inf || model.has_choice(update);
    }
  }
  return result;
}

bool is_monotone(const ModelClass& model_class, const Question& question) {
  return !model_class.zero_tests && (question.objective != Objective::game || model_class.monotone);
}

std::optional<std::string> misfit(const ModelClass& model_class, const Question& question) {
  if (question.capacity && !model_class.is_battery() && (question.is_game() || !model_class.is_one_dimensional()))
    return model_class.polynomial && model_class.dimension == 1
               ? "with polynomials, a capacity needs one player and slopes of at least 1"
               : "a least capacity needs a model with one variable";
  if (question.energy && !std::ranges::all_of(*question.energy, &Rational::is_integer) && model_class.is_discrete() &&
      (!model_class.additive || model_class.machine || question.is_game()))
    return "the variables of an integer model range over the naturals, so the initial energy must be whole";
  const auto is_whole = [](const std::optional<Rational>& amount) { return !amount || amount->is_integer(); };
  if (model_class.is_discrete() &&
      !(std::ranges::all_of(question.fixed, is_whole) && std::ranges::all_of(question.capacities, is_whole)))
    return "the variables of an integer model range over the naturals, so fixed values and capacities must be whole";
  if (model_class.zero_tests && !question.capacities.empty())
    return "a counter machine with zero tests takes no capacity";
  return std::nullopt;
}

std::string function_class_name(const ModelClass& model_class) {
  if (model_class.machine) return "counter machine";
  if (model_class.polynomial) return model_class.flat ? "flat polynomial" : "polynomial";
  if (model_class.flat) return "flat";
  if (!model_class.additive) return "piecewise affine";
  return model_class.integer ? "integer" : "rational";
}

}  // namespace ergon
