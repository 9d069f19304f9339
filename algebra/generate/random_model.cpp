#include "algebra/generate/random_model.hpp"

namespace ergon {
namespace {

/// x + amount from some point on, and often something lower before it.
Function settling_function(Random& random, std::int64_t amount) {
  const Threshold settled(std::max<std::int64_t>(0, -amount) + random.between(0, 6), random.one_in(2));
  const Affine early = random.one_in(2) ? Affine::shift(amount - 1) : Affine{2, amount - settled.bound()};
  const Threshold start = std::max(Threshold::always(), Threshold::at_least(early.roots().front()));
  std::vector<EnergyFunction::Piece> pieces{{settled, Affine::shift(amount)}};
  if (start < settled && random.one_in(2)) pieces.insert(pieces.begin(), {start, early});
  if (random.one_in(8)) pieces.push_back({Threshold::above(settled.bound() + 2), Affine::shift(amount + 1)});
  return Function(Piecewise<Affine>(std::move(pieces), {}));
}

}  // namespace

EnergyFunction random_energy_function(Random& random, bool integer) {
  const std::int64_t unit = integer ? 1 : 2;
  const auto amount = [&](std::int64_t most) { return Rational(random.between(0, most * unit), unit); };
  std::vector<EnergyFunction::Piece> pieces;
  Threshold from = random.one_in(3) ? Threshold::always() : Threshold(amount(5), random.one_in(3));
  Rational value = random.one_in(2) ? 0 : amount(4);
  if (random.one_in(30)) return EnergyFunction(Piecewise<Affine>({}, from));
  for (std::int64_t count = random.between(1, 3); count > 0; --count) {
    const Rational slope = random.one_in(3) ? 1 + amount(2) : 1;
    const Affine curve{slope, value - slope * from.bound()};
    pieces.push_back({from, curve});
    const Rational length = amount(2);
    from = length == 0 ? Threshold::above(from.bound()) : Threshold(from.bound() + length, random.one_in(2));
    value = curve(from.bound()) + (random.one_in(2) ? 0 : amount(1));
  }
  return EnergyFunction(Piecewise<Affine>(std::move(pieces), random.one_in(10) ? from : Threshold::never()));
}

PolynomialFunction random_polynomial_function(Random& random) {
  PolynomialFunction affine = Function(random_energy_function(random)).polynomial_energy_function();
  if (random.one_in(4)) return affine;
  const Polynomial square({random.between(-6, 1), random.between(1, 2), Rational(random.between(1, 2), 2)});
  const PolynomialFunction quadratic(define<PolynomialCurve>(
      {WrittenClause(PolynomialCurve{square}, RealThreshold(random.between(0, 2), random.one_in(3)))}));
  return random.one_in(3) ? max(quadratic, affine) : quadratic;
}

Automaton random_model(Random& random, StateId states, RandomUpdates updates) {
  Automaton model;
  const StateId count = 1 + random.below(states);
  std::vector<std::int64_t> potential;
  for (StateId state = 0; state < count; ++state) {
    model.add_state("s" + std::to_string(state));
    model.set_accepting(state, state > 0 && random.one_in(4));
    potential.push_back(random.between(0, 8));
  }
  model.set_accepting(count - 1);
  const bool with_functions = random.one_in(2);
  for (StateId edges = count + random.below(2 * count); edges > 0; --edges) {
    const StateId source = random.below(count);
    const StateId target = random.one_in(3) ? (source + 1) % count : random.below(count);
    Update update = Update::shift(random.between(-6, 3));
    if (updates == RandomUpdates::balanced) {
      const std::int64_t amount = potential[target] - potential[source] - (random.one_in(3) ? 1 : 0);
      update = with_functions ? model.add_function(settling_function(random, amount)) : Update::shift(amount);
    } else if (updates == RandomUpdates::polynomial && random.one_in(3)) {
      update = model.add_function(Function(random_polynomial_function(random)));
    } else if (updates == RandomUpdates::piecewise && !random.one_in(3)) {
      update = model.add_function(Function(random_energy_function(random)));
    }
    model.add_edge(source, target, update);
  }
  return model;
}

MonotoneFunction random_monotone_function(Random& random, bool whole) {
  const Rational half(1, 2);
  const std::vector<Rational> slopes =
      whole ? std::vector<Rational>{0, 1, 1, 1, 2} : std::vector<Rational>{0, half, half, half, 1, 1, 2};
  std::vector<MonotoneFunction::Piece> pieces;
  Threshold from = random.one_in(2) ? Threshold::always() : Threshold(random.between(0, 4), random.one_in(3));
  Rational value = random.between(0, 3);
  bool may_approach = value > 0;
  for (std::int64_t count = random.one_in(2) ? 1 : random.between(2, 3); count > 0; --count) {
    const Rational slope = random.pick(slopes);
    const Affine curve{slope, value - slope * from.bound(), !whole && slope == 0 && may_approach && random.one_in(6)};
    pieces.push_back({from, curve});
    const Rational length = random.between(from.is_strict() ? 1 : 0, 4);
    from = Threshold(from.bound() + length, length == 0 || random.one_in(3));
    may_approach = random.one_in(3);
    value = curve(from.bound()) + (may_approach ? random.between(1, 2) : 0);
  }
  return MonotoneFunction({std::move(pieces), random.one_in(25) ? from : Threshold::never()});
}

Automaton random_battery(Random& random, StateId states, bool whole) {
  const Automaton shape = random_model(random, states, RandomUpdates::integer);
  Automaton model = shape.without_edges();
  for (const auto [source, target] : shape.edges()) {
    model.add_edge(source, target,
                   random.one_in(3) ? Update::shift(random.between(-4, 2))
                                    : model.add_function(Function(random_monotone_function(random, whole))));
  }
  return model;
}

Automaton random_vector_model(Random& random, StateId states, std::size_t dimension, bool piecewise) {
  const Automaton shape = random_model(random, states, RandomUpdates::integer);
  Automaton model = shape.without_edges();
  std::vector<std::string> variables;
  for (std::size_t i = 0; i < dimension; ++i) variables.emplace_back(1, "xyzw"[i]);
  model.set_variables(std::move(variables));
  for (const auto [source, target] : shape.edges()) {
    std::vector<Update> updates;
    for (std::size_t i = 0; i < dimension; ++i) {
      const bool is_function = piecewise && random.one_in(4);
      updates.push_back(is_function ? model.add_function(Function(random_energy_function(random, true)))
                                    : Update::shift(random.between(-3, 2)));
    }
    model.add_edge(source, target, updates);
  }
  return model;
}

}  // namespace ergon
