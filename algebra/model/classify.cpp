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

std::string function_class_name(const ModelClass& model_class) {
  if (model_class.polynomial) return model_class.flat ? "flat polynomial" : "polynomial";
  if (model_class.flat) return "flat";
  if (!model_class.additive) return "piecewise affine";
  return model_class.integer ? "integer" : "rational";
}

}  // namespace ergon
