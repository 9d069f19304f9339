#include "engines/shrink.hpp"

#include <algorithm>

namespace ergon {
namespace {

/// Each way to make a model one step simpler, until `attempt` accepts one.
bool simplify(const Automaton& model, const std::function<bool(Automaton)>& attempt) {
  for (const bool keeps_edge : {false, true}) {
    for (EdgeId changed = 0; changed < model.edge_count(); ++changed) {
      const std::vector<Update> identity(model.dimension());
      if (keeps_edge && std::ranges::equal(model.updates(changed), identity) && !model.zero_test(changed)) continue;
      Automaton simpler = model.without_edges();
      for (EdgeId id = 0; id < model.edge_count(); ++id) {
        const auto [source, target] = model.edge(id);
        if (id != changed) simpler.copy_edge(source, target, model, id);
        if (id == changed && keeps_edge) simpler.add_edge(source, target, identity);
      }
      if (attempt(std::move(simpler))) return true;
    }
  }
  for (StateId state = 0; state < model.state_count(); ++state) {
    if (!model.accepting()[state] && !model.adversary()[state] && !model.chance()[state]) continue;
    Automaton simpler = model;
    simpler.set_accepting(state, false);
    simpler.set_adversary(state, false);
    simpler.set_chance(state, false);
    if (attempt(std::move(simpler))) return true;
  }
  for (std::size_t i = 0; model.initial_energy() && i < model.dimension(); ++i) {
    Energy energy = *model.initial_energy();
    if (energy[i] == 0) continue;
    energy[i] = floor(energy[i] / 2);
    Automaton simpler = model;
    simpler.set_initial_energy(std::move(energy));
    if (attempt(std::move(simpler))) return true;
  }
  return false;
}

}  // namespace

Automaton shrink(Automaton model, const std::function<bool(const Automaton&)>& fails) {
  std::optional<Automaton> smaller;
  const auto still_fails = [&](Automaton candidate) {
    if (fails(candidate)) smaller = std::move(candidate);
    return smaller.has_value();
  };
  while (simplify(model, still_fails)) model = *std::exchange(smaller, std::nullopt);
  return model;
}

std::string shrink_timed(std::string text, const std::function<bool(const std::string&)>& fails) {
  for (std::size_t at = text.find("\nedge:"); at != std::string::npos; at = text.find("\nedge:", at)) {
    const std::string smaller = std::string(text).erase(at, text.find('\n', at + 1) - at);
    if (fails(smaller)) {
      text = smaller;
    } else {
      ++at;
    }
  }
  return text;
}

}  // namespace ergon
