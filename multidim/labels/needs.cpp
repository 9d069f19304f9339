#include "multidim/labels/needs.hpp"

#include "models/automaton/transform.hpp"

namespace ergon::labels {

std::optional<Rational> least_cost(const Automaton& model, Update update) {
  if (update.is_shift()) return Rational(-update.amount());
  if (model.has_inf_piece(update)) return std::nullopt;
  const Piecewise<Affine>& f = model.functions()[update.index()].affine();
  std::optional<Rational> least;
  for (std::size_t i = 0; i < f.pieces().size(); ++i) {
    const auto& [from, curve] = f.pieces()[i];
    const Threshold& cheapest = curve.slope > 1 ? f.end_of(i) : from;
    if (cheapest.is_never()) return std::nullopt;
    const Rational cost = cheapest.bound() - curve(cheapest.bound());
    if (!least || cost < *least) least = cost;
  }
  return least.value_or(0);
}

std::optional<WordNeeds> WordNeeds::of(const Automaton& model, const ModelClass& model_class) {
  if (!model_class.additive) return std::nullopt;
  const Number dearest = largest / 2 / (Number{model.state_count()} + 1);
  WordNeeds needs;
  needs.dimension_ = model.dimension();
  needs.unit_ = common_unit(model);
  needs.costs_.reserve(model.edge_count() * model.dimension());
  const bool is_whole = needs.unit_ == 1;
  for (EdgeId edge = 0; edge < model.edge_count(); ++edge) {
    for (const Update update : model.updates(edge)) {
      const std::optional<Number> gain =
          is_whole && update.is_shift() ? update.amount() : (model.shift_of(update).value() / needs.unit_).to_int64();
      if (!gain || *gain > dearest || *gain < -dearest) return std::nullopt;
      needs.costs_.push_back(-*gain);
    }
  }
  return needs;
}

ThresholdNeeds::ThresholdNeeds(const Automaton& model, const ModelClass& model_class)
    : model_(model), discrete_(model_class.is_discrete()) {
  for (std::size_t i = 0; i < model.functions().size(); ++i) costs_.push_back(least_cost(model, Update::function(i)));
}

}  // namespace ergon::labels
