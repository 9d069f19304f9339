#include "multidim/automata/as_net.hpp"

namespace ergon {

std::optional<Net> as_net(const Automaton& model, const OmegaConfiguration& start, const StateSet& targets,
                          const Energy& energy) {
  if (!std::ranges::all_of(model.functions(), &Function::is_guarded_integer_shift)) return std::nullopt;
  Net net;
  for (StateId state = 0; state < model.state_count(); ++state) {
    net.add_place();
    if (targets[state]) net.targets.push_back(EnergySystem::element(model, state, energy));
  }
  Energy initial;
  for (const Level& level : start.levels) {
    net.add_place(level.is_unbounded());
    initial.push_back(level.value());
  }
  net.initial = EnergySystem::element(model, start.state, initial);
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    Energy before;
    Energy after;
    for (const Update update : model.updates(id)) {
      before.push_back(least_integer(model.preimage(update, Threshold::always())));
      after.push_back(model.apply(update, before.back()).value());
    }
    const auto [source, target] = model.edge(id);
    net.transitions.push_back(
        {EnergySystem::element(model, source, before), EnergySystem::element(model, target, after), {}});
  }
  return net;
}

}  // namespace ergon
