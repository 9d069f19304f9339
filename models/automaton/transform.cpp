#include "models/automaton/transform.hpp"

#include <map>

#include "models/function/monotone_function.hpp"

namespace ergon {

Rational common_unit(const Automaton& model) {
  Rational unit = 1;
  for (const Function& f : model.functions()) unit /= (f.as_shift().value() / unit).denominator();
  return unit;
}

Rational common_unit(const Automaton& model, const Question& question) {
  Rational unit = common_unit(model);
  for (std::size_t i = 0; i < model.dimension(); ++i)
    unit /= (question.capacity_of(i).value_or(0) / unit).denominator();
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

Automaton with_question(Automaton model, const Question& question) {
  model.set_initial(question.from);
  model.set_initial_energy(question.energy);
  for (StateId state = 0; state < model.state_count(); ++state) model.set_accepting(state, question.accepting[state]);
  return model;
}

Automaton with_functions(const Automaton& model, const std::function<Function(const Function&)>& change) {
  Automaton result = model.without_edges();
  std::map<std::pair<bool, std::int64_t>, Update> known;
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    const Update update = model.update(id);
    const auto [entry, is_new] = known.try_emplace({update.is_shift(), update.amount()});
    if (is_new) entry->second = result.add_function(change(model.function_of(update)));
    result.add_edge(model.edge(id).source, model.edge(id).target, entry->second);
  }
  return result;
}

Automaton with_capacities(const Automaton& model, const PartialEnergy& capacities) {
  Automaton result = model.without_edges();
  result.make_machine(false);
  std::map<std::tuple<std::size_t, bool, std::int64_t>, Update> known;
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    std::vector<Update> updates;
    for (const Update update : model.updates(id)) {
      const std::optional<Rational>& capacity = capacities[updates.size()];
      const auto [entry, is_new] = known.try_emplace({updates.size(), update.is_shift(), update.amount()});
      if (is_new) {
        const Function f = model.function_of(update);
        entry->second = result.add_function(capacity ? compose(Function(MonotoneFunction::capped(*capacity)), f) : f);
      }
      updates.push_back(entry->second);
    }
    result.add_edge(model.edge(id).source, model.edge(id).target, updates);
  }
  return result;
}

Automaton projection(const Automaton& model, std::size_t variable) {
  Automaton result = model.without_edges();
  result.set_variables({"x"});
  result.set_initial_energy(std::nullopt);
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    const Update update = model.update(id, variable);
    result.add_edge(model.edge(id).source, model.edge(id).target,
                    update.is_shift() ? update : result.add_function(model.function_of(update)));
  }
  return result;
}

StateSet connected_states(const Automaton& model, StateSet roots, bool backward) {
  const Adjacency<StateId> neighbours(model.state_count(), [&](auto add) {
    for (const auto [source, target] : model.edges()) add(backward ? target : source, backward ? source : target);
  });
  std::vector<StateId> fresh;
  for (StateId state = 0; state < model.state_count(); ++state) {
    if (roots[state]) fresh.push_back(state);
  }
  for (std::size_t next = 0; next < fresh.size(); ++next) {
    for (const StateId neighbour : neighbours[fresh[next]]) {
      if (!roots[neighbour]) fresh.push_back(neighbour);
      roots[neighbour] = true;
    }
  }
  return roots;
}

Adjacency<EdgeId> edges_by_state(const Automaton& model, bool backward) {
  return {model.state_count(), [&](auto add) {
            for (EdgeId id = 0; id < model.edge_count(); ++id)
              add(backward ? model.edge(id).target : model.edge(id).source, id);
          }};
}

}  // namespace ergon
