#include "api/call.hpp"
#include "core/text/spelling.hpp"
#include "formats/ea/ea.hpp"

namespace ergon {
namespace {

/// The header goes through the reader, so that the same names are allowed as in a file.
Automaton with_variables(const std::vector<std::string>& variables) {
  Source header("<arrays>", "energy " + join(variables, " ") + "\nstate 0 initial");
  Automaton model = read_ea(header);
  if (model.variables() != variables || model.initial_energy()) throw InputError("each variable needs a plain name");
  return model;
}

Automaton automaton_from(const api::EdgeArrays& arrays, const Budget& budget) {
  const std::size_t edges = arrays.sources.size();
  if (arrays.states < 1 || arrays.states >= INT32_MAX || edges >= INT32_MAX)
    throw InputError("a model has at least one state, and fewer than 2^31 - 1 states and edges");
  if (arrays.targets.size() != edges || arrays.weights.size() != edges * arrays.variables.size())
    throw InputError("each edge needs a source, a target and a weight for each variable");
  const auto state = [&](std::int64_t number, const char* array, std::size_t position) {
    if (number >= 0 && number < arrays.states) return static_cast<StateId>(number);
    throw InputError("entry " + std::to_string(position) + " of " + array + " is " + std::to_string(number) +
                     ", but the states are numbered from 0 to " + std::to_string(arrays.states - 1));
  };
  Automaton model = with_variables(arrays.variables);
  for (std::int64_t number = 1; number < arrays.states; ++number) {
    budget.check();
    model.add_state(std::to_string(number));
  }
  model.set_initial(state(arrays.initial, "initial", 0));
  for (std::size_t i = 0; i < arrays.accepting.size(); ++i)
    model.set_accepting(state(arrays.accepting[i], "accepting", i));
  for (std::size_t i = 0; i < arrays.adversary.size(); ++i)
    model.set_adversary(state(arrays.adversary[i], "adversary", i));
  for (std::size_t i = 0; i < arrays.chance.size(); ++i) {
    const StateId random = state(arrays.chance[i], "chance", i);
    if (model.adversary()[random]) throw InputError("state " + model.name(random) + " is both adversary and chance");
    model.set_chance(random);
  }
  model.reserve_edges(edges);
  std::vector<Update> updates(model.dimension());
  for (std::size_t edge = 0; edge < edges; ++edge) {
    budget.check();
    for (std::size_t i = 0; i < updates.size(); ++i)
      updates[i] = model.add_shift(arrays.weights[edge * updates.size() + i]);
    model.add_edge(state(arrays.sources[edge], "sources", edge), state(arrays.targets[edge], "targets", edge), updates);
  }
  return model;
}

}  // namespace

api::Model api::from_arrays(const EdgeArrays& arrays, const Context& context) {
  const std::string name = "<arrays>";
  return guarded(name, [&] {
    const double start = context.seconds();
    AnyModel content = automaton_from(arrays, context.data().budget);
    return Model(std::make_shared<Model::Data>(
        Model::Data{name, Format::ea, std::move(content), {}, context.seconds() - start}));
  });
}

}  // namespace ergon
