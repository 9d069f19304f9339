#include <algorithm>

#include "core/text/spelling.hpp"
#include "core/text_stream.hpp"
#include "formats/ea/ea.hpp"
#include "formats/ea/statements.hpp"

namespace ergon {
namespace {

/// Whether no value uses the variable.
bool only_sets(const Function& f) {
  return f.has_constant_piece() &&
         std::ranges::all_of(f.polynomial().pieces(), [](const auto& piece) { return piece.curve.is_constant(); });
}

void write_variables(std::ostream& out, const Automaton& model) {
  if (model.variables() == std::vector<std::string>{"x"} && !model.initial_energy()) return;
  out << (model.is_machine() ? "counters" : "energy");
  for (std::size_t i = 0; i < model.dimension(); ++i) {
    out << ' ' << model.variables()[i];
    if (const auto& energy = model.initial_energy()) out << '=' << (*energy)[i];
  }
  out << '\n';
}

/// Declares the states that have attributes or no edge. The others are declared by their first use.
void write_states(std::ostream& out, const Automaton& model) {
  std::vector<std::pair<StateId, std::uint32_t>> labels;
  for (std::uint32_t label = 0; label < model.label_names().size(); ++label) {
    for (const StateId state : model.states_with_label(label)) labels.emplace_back(state, label);
  }
  std::ranges::sort(labels);
  StateSet touched(model.state_count());
  for (const auto [source, target] : model.edges()) touched[source] = touched[target] = true;

  auto label = labels.begin();
  for (StateId state = 0; state < model.state_count(); ++state) {
    std::string attributes = state == model.initial() ? " initial" : "";
    if (model.accepting()[state]) attributes += " accepting";
    if (model.adversary()[state]) attributes += " adversary";
    if (model.chance()[state]) attributes += " chance";
    for (const char* lead = " labels="; label != labels.end() && label->first == state; ++label, lead = ",") {
      attributes += lead + spell_name(model.label_names()[label->second]);
    }
    if (!attributes.empty() || !touched[state])
      out << "state " << spell_name(model.state_names()[state]) << attributes << '\n';
  }
}

}  // namespace

std::string spell_effect(const Automaton& model, EdgeId edge) {
  const std::span<const Update> updates = model.updates(edge);
  if (const auto tested = model.zero_test(edge)) return model.variables()[*tested] + " == 0";
  const auto changed = std::ranges::find_if(updates, [](Update update) { return update != Update(); });
  if (changed == updates.end()) return "";
  if (model.is_machine())
    return model.variables()[static_cast<std::size_t>(changed - updates.begin())] +
           (changed->amount() > 0 ? "++" : "--");
  std::vector<std::string> parts;
  if (std::ranges::all_of(updates, [&](Update update) { return model.shift_of(update).has_value(); })) {
    for (const Update update : updates) {
      const Rational amount = model.shift_of(update).value();
      parts.push_back(std::string(amount > 0 ? "+" : "").append(to_string(amount)));
    }
    return parts.size() == 1 ? parts.front() : std::string("(").append(join(parts, ", ")).append(")");
  }
  for (std::size_t i = 0; i < updates.size(); ++i) {
    if (updates[i] == Update()) continue;
    const std::string& variable = model.variables()[i];
    const Function f = model.function_of(updates[i]);
    parts.push_back((updates.size() == 1 && !only_sets(f) ? "" : variable + " := ") + to_string(f, variable));
  }
  return join(parts, " ; ");
}

void write_ea(std::ostream& out, const Automaton& model, const std::vector<EdgeComment>& comments) {
  write_variables(out, model);
  write_states(out, model);
  auto comment = comments.begin();
  std::string line;
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    for (; comment != comments.end() && comment->edge == id; ++comment) {
      std::string text = comment->text;
      std::ranges::replace(text, '\n', ' ');
      out << "\n# " << text << '\n';
    }
    const auto [source, target] = model.edge(id);
    line = spell_name(model.state_names()[source]);
    line.append(" -> ").append(spell_name(model.state_names()[target]));
    if (const std::string effect = spell_effect(model, id); !effect.empty()) line.append(" : ").append(effect);
    out << line.append("\n");
  }
}

std::string to_ea(const Automaton& model) {
  TextStream out;
  write_ea(out, model);
  return out.str();
}

}  // namespace ergon
