#include "encodings/machines/instruction.hpp"

namespace ergon {

Encoding encode_game2(const Automaton& machine) {
  require_two_counters(machine);
  std::vector<std::string> variables = machine.variables();
  if (variables.size() == 1) variables.push_back(variables.front() + "_unused");
  Encoding encoding = start_encoding(machine, std::move(variables));
  Energy energy = machine.initial_energy().value();
  energy.resize(2);
  encoding.model.set_initial_energy(std::move(energy));

  std::optional<StateId> caught;
  for (EdgeId edge = 0; edge < machine.edge_count(); ++edge) {
    const auto [source, target] = machine.edge(edge);
    const Instruction instruction = Instruction::of(machine, edge);
    const std::string title = describe_edge(machine, edge) + " : " + instruction.spell(machine) + ".";
    std::vector<Update> updates(2);
    if (instruction.kind != Instruction::Kind::zero_test) {
      encoding.comment(title);
      std::ranges::copy(machine.updates(edge), updates.begin());
      encoding.add_edge(source, target, updates, edge);
      continue;
    }
    encoding.comment(title + " A claims that the counter is 0. B can refute a false claim by taking 1 from it.");
    if (!caught) caught = encoding.add_state("caught");
    const StateId claim = encoding.add_state(gadget_name(machine, edge, "claim"), true);
    encoding.add_edge(source, claim, updates);
    encoding.add_edge(claim, target, updates, edge);
    updates[instruction.counter] = Update::shift(-1);
    encoding.add_edge(claim, *caught, updates, std::nullopt, true);
  }
  return encoding;
}

}  // namespace ergon
