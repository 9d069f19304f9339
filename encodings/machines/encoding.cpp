#include "encodings/machines/encoding.hpp"

#include <map>

#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

/// The play in which A follows her strategy and B never challenges.
std::vector<Step> honest_play(const Encoding& encoding, const Strategies& strategies) {
  const Automaton& game = encoding.model;
  const Adjacency<EdgeId> edges = edges_by_state(game);
  std::multimap<std::pair<StateId, Energy>, const Rule*> rules;
  for (const Rule& rule : strategies.of_a) rules.emplace(std::pair(rule.state, rule.at), &rule);
  std::vector<Step> play;
  Energy energy = strategies.energy;
  for (StateId state = game.initial(); !game.accepting()[state]; state = game.edge(play.back().action().edge).target) {
    if (game.adversary()[state]) {
      const auto honest = std::ranges::find_if(edges[state], [&](EdgeId edge) { return !encoding.challenges[edge]; });
      if (honest == edges[state].end()) throw std::logic_error("a strategy leaves the simulation");
      play.push_back(Step::take(*honest));
    } else {
      const auto rule = rules.find({state, energy});
      if (rule == rules.end()) throw std::logic_error("a strategy has no move");
      play.push_back(Step::take(rule->second->step));
    }
    for (std::size_t i = 0; i < energy.size(); ++i)
      energy[i] = game.apply(game.update(play.back().action().edge, i), energy[i]).value();
  }
  return play;
}

}  // namespace

StateId Encoding::add_state(std::string name, bool adversary) {
  while (!model.states_called(name).empty()) name += '\'';
  const StateId state = model.add_state(name);
  model.set_adversary(state, adversary);
  return state;
}

void Encoding::add_edge(StateId source, StateId target, const std::vector<Update>& updates,
                        std::optional<EdgeId> completed, bool challenge) {
  model.add_edge(source, target, updates);
  completes.push_back(completed);
  challenges.push_back(challenge);
}

Update Encoding::scale(const Rational& factor, const Threshold& from) {
  return model.add_function(Function(Piecewise<Affine>({{from, {factor, 0}}}, {})));
}

Rational goedel_number(const Energy& counters) {
  constexpr int largest = 100'000;
  Rational number = 1;
  for (std::size_t i = 0; i < counters.size(); ++i) {
    if (!counters[i].is_integer() || abs(counters[i]) > largest) {
      throw NotEncodable("values and constants must be integers of at most " + std::to_string(largest) +
                         ", since they become exponents");
    }
    // The base is 2 for the first counter and 3 for the second, raised by repeated squaring.
    Rational base = counters[i] < 0 ? 1 / Rational(i + 2) : Rational(i + 2);
    for (std::int64_t exponent = *abs(counters[i]).to_int64(); exponent > 0; exponent /= 2, base *= base) {
      if (exponent % 2 == 1) number *= base;
    }
  }
  return number;
}

Witness decode(const Encoding& encoding, const Answer& answer, const Automaton& source) {
  const auto decoded = [&](const std::vector<Step>& steps) {
    std::vector<Step> run;
    for (const Step& step : steps) {
      if (const auto edge = encoding.completes[step.action().edge]) run.push_back(Step::take(*edge));
    }
    return run;
  };
  const auto* run = answer.witness.find<Witness>();
  const std::vector<Step> steps =
      run != nullptr ? run->prefix : honest_play(encoding, answer.witness.get<Strategies>());
  return {source.initial_energy().value(), decoded(steps), {}};
}

}  // namespace ergon
