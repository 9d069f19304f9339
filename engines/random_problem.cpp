#include "engines/random_problem.hpp"

#include "algebra/generate/random_model.hpp"
#include "encodings/machines/instruction.hpp"
#include "engines/random_network.hpp"

namespace ergon {
namespace {

/// The model with each update replaced by what `change` makes of it.
template <class Change>
Automaton changed(const Automaton& model, Automaton result, Change change) {
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    std::vector<Update> updates;
    for (const Update update : model.updates(id))
      updates.push_back(result.add_function(change(id, model.function_of(update))));
    result.add_edge(model.edge(id).source, model.edge(id).target, updates);
  }
  return result;
}

Automaton flattened(Random& random, const Automaton& model) {
  const Piecewise<Affine> half({{Threshold::always(), {Rational(1, 2), 0}}}, {});
  return changed(model, model.without_edges(), [&](EdgeId /*edge*/, const Function& f) {
    return random.one_in(3) ? Function(compose(half, f.affine())) : f;
  });
}

Automaton one_variable(Random& random) { return random_model(random, 5, static_cast<RandomUpdates>(random.below(3))); }
Automaton several_variables(Random& random) { return random_vector_model(random, 4, 2, random.one_in(2)); }
Automaton any_variables(Random& random) { return random.one_in(2) ? one_variable(random) : several_variables(random); }

struct Kind {
  std::string_view name;
  std::vector<Objective> objectives;
  Automaton (*generate)(Random&);
  enum class Extra { none, capacity, formula, timed, clocks, growth, some_capacity, vectors } extra = Extra::none;
};

const std::vector<Kind>& kinds() {
  const std::vector<Objective> runs{Objective::reach, Objective::buchi};
  static const std::vector<Kind> all{
      {"one variable", runs, one_variable},
      {"several variables", runs, several_variables},
      {"fixed values and capacities",
       {Objective::reach, Objective::buchi, Objective::survive},
       [](Random& r) { return r.one_in(4) ? flattened(r, several_variables(r)) : several_variables(r); },
       Kind::Extra::vectors},
      {"survival with several variables",
       {Objective::survive},
       [](Random& r) { return with_adversary(r, several_variables(r), false); },
       Kind::Extra::vectors},
      {"flat", runs, [](Random& r) { return flattened(r, any_variables(r)); }},
      {"battery", runs, [](Random& r) { return random_battery(r, 4); }, Kind::Extra::some_capacity},
      {"game with a capacity",
       {Objective::game, Objective::survive, Objective::recur},
       [](Random& r) { return with_adversary(r, random_battery(r, 5, !r.one_in(4)), r.one_in(2)); },
       Kind::Extra::capacity},
      {"game with chance",
       {Objective::game, Objective::survive, Objective::recur},
       [](Random& r) { return with_chance(r, with_adversary(r, random_battery(r, 5, !r.one_in(4)), true)); },
       Kind::Extra::some_capacity},
      {"capacity", runs,
       [](Random& r) { return r.one_in(3) ? one_variable(r) : random_vector_model(r, 5, 1, r.one_in(2)); },
       Kind::Extra::capacity},
      {"LTL",
       {Objective::buchi},
       [](Random& r) { return random_vector_model(r, 4, 1, r.one_in(2)); },
       Kind::Extra::formula},
      {"timed", runs, one_variable, Kind::Extra::timed},
      {"several clocks", runs, one_variable, Kind::Extra::clocks},
      {"growth and profiles", runs, one_variable, Kind::Extra::growth},
      {"polynomial", runs, [](Random& r) { return random_model(r, 4, RandomUpdates::polynomial); }},
      {"counter machine", {Objective::reach, Objective::reach, Objective::buchi, Objective::survive}, random_machine},
      {"monotone game", {Objective::game}, [](Random& r) { return with_adversary(r, any_variables(r), true); }},
      {"integer game",
       {Objective::game},
       [](Random& r) { return with_adversary(r, random_vector_model(r, 4, 2, false), false); }},
      {"flat game",
       {Objective::game, Objective::survive},
       [](Random& r) { return with_adversary(r, flattened(r, one_variable(r)), false); }},
      {"survival game", {Objective::survive}, [](Random& r) { return with_adversary(r, any_variables(r), false); }},
  };
  return all;
}

}  // namespace

std::string random_formula(Random& random, const std::vector<std::string>& propositions, int depth) {
  if (depth == 0 || random.one_in(8)) return random.pick(propositions);
  const std::string left = random_formula(random, propositions, depth - 1);
  if (random.one_in(2)) return random.pick<std::string>({"!", "X ", "F ", "G ", "GF ", "FG "}) + left;
  const auto op = random.pick<std::string>({" & ", " | ", " U ", " R ", " W ", " -> ", " & ", " <-> "});
  return "(" + left + op + random_formula(random, propositions, depth - 1) + ")";
}

Automaton random_machine(Random& random) {
  Automaton machine({"a", "b"});
  machine.make_machine();
  const StateId states = 2 + random.below(5U);
  for (StateId state = 0; state < states; ++state) machine.add_state("q" + std::to_string(state));
  machine.set_accepting(states - 1);
  machine.set_initial_energy(Energy{random.between(0, 3), random.between(0, 3)});
  for (StateId edges = states + random.below(states); edges > 0; --edges) {
    using Op = Instruction::Kind;
    const Instruction instruction{
        random.pick<Op>({Op::increment, Op::decrement, Op::decrement, Op::zero_test, Op::zero_test}), random.below(2U)};
    const StateId source = random.below(states);
    instruction.add_to(machine, source, random.one_in(2) ? (source + 1) % states : random.below(states));
  }
  return machine;
}

Automaton with_adversary(Random& random, const Automaton& model, bool monotone) {
  Automaton game = model.without_edges();
  for (StateId state = 0; state < game.state_count(); ++state) game.set_adversary(state, random.one_in(3));
  const StateSet adversary = game.adversary();
  return changed(model, std::move(game), [&](EdgeId edge, const Function& f) {
    const bool fits = !f.has_inf_piece() && !f.has_limit_piece() && (!monotone || f(0).is_defined());
    return fits || !adversary[model.edge(edge).source] ? f : Function(EnergyFunction::shift(random.between(0, 1)));
  });
}

Automaton with_chance(Random& random, Automaton game) {
  for (StateId state = 0; state < game.state_count(); ++state)
    game.set_chance(state, !game.adversary()[state] && random.one_in(2));
  return game;
}

RandomProblem random_problem(Random& random, std::uint64_t number) {
  const Kind& kind = kinds()[number % kinds().size()];
  RandomProblem problem{kind.name, kind.generate(random), random.pick(kind.objectives)};
  if (kind.extra == Kind::Extra::vectors) {
    const auto some = [&](std::int64_t most) {
      PartialEnergy amounts(problem.model.dimension());
      amounts[random.below(amounts.size())] = random.between(0, most);
      return amounts;
    };
    if (random.one_in(2)) problem.capacities = some(9);
    if (random.one_in(2)) problem.fixed = some(6);
    if (!problem.fixed.empty() || random.one_in(2)) return problem;
  } else if (kind.extra == Kind::Extra::capacity || (kind.extra != Kind::Extra::none && random.one_in(3))) {
    problem.capacity = random.between(0, 12);
  }
  if (kind.extra == Kind::Extra::formula)
    problem.formula = random_formula(random, {"s0", problem.model.name(problem.model.state_count() - 1)}, 3);
  if (kind.extra == Kind::Extra::timed || kind.extra == Kind::Extra::clocks || kind.extra == Kind::Extra::growth) {
    const bool varies = kind.extra == Kind::Extra::growth;
    problem.timed = random_network(random, {.weights = !random.one_in(3),
                                            .strict = random.one_in(4),
                                            .clocks = kind.extra == Kind::Extra::clocks ? 2 : 1,
                                            .growth = varies && random.one_in(2),
                                            .twins = kind.extra == Kind::Extra::clocks && random.one_in(4)});
    if (varies && random.one_in(2)) problem.profile = random_profile(random);
    problem.seeks_capacity = !problem.capacity && random.one_in(3);
  }
  if (!problem.model.is_machine() && !random.one_in(5)) {
    Energy energy;
    while (energy.size() < problem.model.dimension())
      energy.emplace_back(random.between(0, 8), problem.model.dimension() == 1 ? random.between(1, 2) : 1);
    problem.model.set_initial_energy(std::move(energy));
  }
  return problem;
}

}  // namespace ergon
