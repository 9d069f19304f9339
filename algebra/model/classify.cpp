#include "ergon/algebra/model/classify.hpp"

#include <algorithm>

namespace ergon {

ModelClass classify(const Automaton& model) {
  ModelClass result;
  result.dimension = model.dimension();
  result.game = std::ranges::find(model.adversary(), true) != model.adversary().end();
  for (const Function& f : model.functions()) {
    result.additive = result.additive && f.as_shift();
    result.integer = result.integer && f.is_integer();
    result.flat = result.flat || f.is_flat();
    result.polynomial = result.polynomial || f.is_polynomial();
  }
  return result;
}

Rational common_unit(const Automaton& model) {
  Rational unit = 1;
  for (const Function& f : model.functions()) unit /= (f.as_shift().value() / unit).denominator();
  return unit;
}

Automaton in_units_of(const Automaton& model, const Rational& unit) {
  Automaton result = model.without_edges();
  std::vector<Update> updates;
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    updates.clear();
    for (const Update update : model.updates(id))
      updates.push_back(result.add_shift(model.shift_of(update).value() / unit));
    result.add_edge(model.edge(id).source, model.edge(id).target, updates);
  }
  return result;
}

std::string function_class_name(const ModelClass& model_class) {
  if (model_class.polynomial) return model_class.flat ? "flat polynomial" : "polynomial";
  if (model_class.flat) return "flat";
  if (!model_class.additive) return "piecewise affine";
  return model_class.integer ? "integer" : "rational";
}

}  // namespace ergon
