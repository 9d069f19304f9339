#include "multidim/automata/energy_system.hpp"

#include "models/automaton/pumping.hpp"
#include "models/automaton/replay.hpp"

namespace ergon {

EnergySystem::EnergySystem(const Automaton& model, const StateSet& relevant, std::optional<OmegaConfiguration> start,
                           const Budget& budget, PartialEnergy capacities)
    : model_(model),
      start_(std::move(start)),
      budget_(budget),
      capacities_(std::move(capacities)),
      incoming_(model.state_count(), [&](auto add) {
        for (EdgeId id = 0; id < model.edge_count(); ++id) {
          if (relevant[model.edge(id).source]) add(model.edge(id).target, id);
        }
      }) {}

Marking EnergySystem::element(const Automaton& model, StateId state, const Energy& energy) {
  Marking result{{state, 1}};
  for (Place i = 0; i < energy.size(); ++i) {
    if (energy[i] != 0) result.push_back({model.state_count() + i, energy[i]});
  }
  return result;
}

Energy EnergySystem::energy_of(const Automaton& model, const Marking& element) {
  Energy energy(model.dimension());
  for (const auto& [place, count] : element) {
    if (place >= model.state_count()) energy[place - model.state_count()] = count;
  }
  return energy;
}

bool EnergySystem::is_initial(const Marking& element) const {
  return start_ && start_->state == state_of(element) &&
         OmegaConfiguration::of(start_->state, energy_of(model_, element)).is_below(*start_);
}

Energy EnergySystem::before(EdgeId edge, Energy energy) const {
  for (std::size_t i = 0; i < energy.size(); ++i) {
    energy[i] = least_integer(model_.preimage(model_.update(edge, i), Threshold::at_least(energy[i])));
  }
  return energy;
}

/// The variables are independent, so each that the cycle raises drops to the least value at which it does.
/// The cycle was pulled back from `goal` within the capacities, so they cut no pass to less than `goal`.
std::optional<Acceleration<Marking>> EnergySystem::accelerate(const Marking& goal,
                                                              const std::vector<Step>& cycle) const {
  Energy energy = energy_of(model_, goal);
  Rational count = 1;
  for (std::size_t i = 0; i < energy.size(); ++i) {
    const auto pass = [&](const Rational& x) { return energy_after(model_, cycle, i, x, budget_); };
    const Threshold wanted = Threshold::at_least(energy[i]);
    if (pass(energy[i]) < Level(energy[i])) return std::nullopt;
    for (Rational too_low = -1; energy[i] - too_low > 1;) {
      const Rational middle = floor((too_low + energy[i]) / 2);
      (pass(middle) > Level(middle) ? energy[i] : too_low) = middle;
    }
    Pumping pumping(pass, energy[i], budget_);
    if (!pumping.run_until(wanted)) return std::nullopt;
    count = std::max(count, pumping.passes());
  }
  return Acceleration<Marking>{element(model_, state_of(goal), energy), count};
}

}  // namespace ergon
