#include "models/automaton/automaton.hpp"

#include <algorithm>
#include <stdexcept>

namespace ergon {

StateId Automaton::add_state(const NameTable::Key& name) {
  const StateId state = names_.add(name);
  if (state == accepting_.size()) {
    accepting_.push_back(false);
    adversary_.push_back(false);
    chance_.push_back(false);
  }
  return state;
}

void Automaton::add_label(StateId state, std::string_view label) {
  const std::uint32_t id = label_names_.add(label);
  labelled_.resize(label_names_.size());
  labelled_[id].push_back(state);
}

std::vector<StateId> Automaton::states_called(std::string_view name) const {
  std::vector<StateId> states;
  if (const auto label = label_names_.find(name)) states = labelled_[*label];
  if (const auto state = names_.find(name)) states.push_back(*state);
  std::ranges::sort(states);
  states.erase(std::unique(states.begin(), states.end()), states.end());
  return states;
}

Update Automaton::add_function(Function f) {
  if (const auto amount = f.as_shift(); amount && amount->is_integer() && abs(*amount) <= Update::max_shift) {
    return add_shift(*amount);
  }
  functions_.push_back(std::move(f));
  return Update::function(functions_.size() - 1);
}

Update Automaton::add_shift(const Rational& amount) {
  if (const auto word = amount.to_int64(); word && std::abs(*word) <= Update::max_shift) return Update::shift(*word);
  return add_function(Function(EnergyFunction::shift(amount)));
}

Function Automaton::function_of(Update update) const {
  return update.is_shift() ? Function(EnergyFunction::shift(update.amount())) : functions_[update.index()];
}

EdgeId Automaton::add_edge(StateId source, StateId target, std::span<const Update> updates) {
  if (source >= state_count() || target >= state_count() || updates.size() != dimension()) {
    throw std::invalid_argument("an edge needs two states of the model and one update for each variable");
  }
  if (edges_.size() >= UINT32_MAX / 2) throw std::length_error("more than 2^31 edges");
  edges_.push_back({source, target});
  for (const Update update : updates) updates_.push_back(update);
  return edge_count() - 1;
}

Automaton Automaton::without_states() const {
  Automaton copy(variables_);
  copy.functions_ = functions_;
  copy.machine_ = machine_;
  return copy;
}

Automaton Automaton::without_edges() const {
  Automaton copy(variables_);
  copy.initial_energy_ = initial_energy_;
  copy.names_ = names_;
  copy.initial_ = initial_;
  copy.accepting_ = accepting_;
  copy.adversary_ = adversary_;
  copy.chance_ = chance_;
  copy.label_names_ = label_names_;
  copy.labelled_ = labelled_;
  copy.machine_ = machine_;
  return copy;
}

void Automaton::set_zero_test(EdgeId edge, std::size_t variable) {
  if (zero_tests_.size() <= edge) zero_tests_.resize(std::size_t{edge} + 1, untested);
  zero_tests_[edge] = variable;
}

EdgeId Automaton::copy_edge(StateId source, StateId target, const Automaton& other, EdgeId edge) {
  const EdgeId id = add_edge(source, target, other.updates(edge));
  for (Update& update : std::span(updates_).last(dimension())) {
    if (!update.is_shift()) update = add_function(other.functions_[update.index()]);
  }
  if (const auto tested = other.zero_test(edge)) set_zero_test(id, *tested);
  return id;
}

void Automaton::reserve_edges(std::size_t count) {
  edges_.reserve(count);
  updates_.reserve(count);
}

}  // namespace ergon
