#include "games/scaled_costs.hpp"

#include <algorithm>
#include <unordered_map>

#include "models/automaton/transform.hpp"

namespace ergon {

/// A credit is the cost of a simple path, which has at most n edges. The solver adds or subtracts two of them and a
/// cost. The factor 4 is for two paths, with as much again to spare.
Scaling::Scaling(const Automaton& model, const Budget& budget)
    : unit_(common_unit(model)), scale_(Rational(model.state_count()) + 1), factor_(-scale_ / unit_) {
  std::int64_t largest_amount = 1;
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    const Update update = model.update(id);
    if (update.is_shift()) largest_amount = std::max(largest_amount, std::abs(update.amount()));
  }
  Rational dearest = largest_amount * abs(factor_) + 1;
  for (const Function& f : model.functions()) {
    budget.check();
    const Rational& cost = function_costs_.emplace_back(f.as_shift().value() * factor_ - 1);
    if (cost.bits() >= dearest.bits()) dearest = std::max(dearest, abs(cost));
  }
  bits_ = (4 * scale_ * dearest).bits();
}

WideCosts::WideCosts(const Automaton& model, const Scaling& scaling, const Budget& budget)
    : of_edge_(model.edge_count()) {
  std::vector<const WideInteger*> of_function(model.functions().size());
  std::unordered_map<std::int64_t, const WideInteger*> of_amount;
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    const Update update = model.update(id);
    const WideInteger*& cost = update.is_shift() ? of_amount[update.amount()] : of_function[update.index()];
    if (cost == nullptr) {
      budget.check();
      cost = update.is_shift() ? &costs_.emplace_back(update.amount() * scaling.factor() - 1)
                               : &costs_.emplace_back(scaling.function_costs()[update.index()]);
    }
    of_edge_[id] = cost;
  }
}

}  // namespace ergon
