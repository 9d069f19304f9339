#include "algebra/solvers/plain_search.hpp"

#include <algorithm>

#include "algebra/graph/components.hpp"

namespace ergon {
namespace {

/// The most energy in each state. What still rises after as many rounds as there are states has a gaining cycle
/// behind it.
std::vector<Level> most_energy(const Automaton& model, StateId from, const Rational& energy, const Budget& budget) {
  std::vector<Level> best(model.state_count());
  best[from] = Level(energy);
  for (std::size_t round = 1;; ++round) {
    budget.count("rounds");
    std::vector<Level> next = best;
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      const auto [source, target] = model.edge(id);
      const Level offer = model.apply(model.update(id), best[source]);
      if (offer > next[target]) next[target] = round >= model.state_count() ? Level::unbounded() : offer;
    }
    if (next == best) return best;
    best = std::move(next);
  }
}

/// An energy at which every simple cycle is past all break points, and gains if it ever will.
Rational high_energy(const Automaton& model) {
  Rational constants = 1;
  Rational least_excess = 1;
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    const Piecewise<PolynomialCurve> f = model.function_of(model.update(id)).polynomial();
    constants += f.unbounded_from().bound().enclose(0).high;
    for (const auto& [from, curve] : f.pieces()) {
      const Polynomial gain = curve.p - Polynomial::variable();
      constants += from.bound().enclose(0).high;
      for (std::size_t power = 0; power <= gain.degree(); ++power) constants += abs(gain.coefficient(power));
      if (gain.degree() > 0) least_excess = std::min(least_excess, abs(gain.coefficients().back()));
    }
  }
  return 4 * constants / least_excess;
}

bool returns_with_no_less(const Automaton& model, StateId state, const Rational& energy, const Budget& budget) {
  const std::vector<Level> best = most_energy(model, state, energy, budget);
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    const auto [source, target] = model.edge(id);
    if (target == state && model.apply(model.update(id), best[source]) >= Level(energy)) return true;
  }
  return false;
}

}  // namespace

Verdict solve_explicitly(const Automaton& model, const Question& question, const Budget& budget) {
  const auto levels = static_cast<Node>(question.capacity.value().to_int64().value() + 1);
  const auto node_of = [&](StateId state, const Level& level) {
    return state * levels + static_cast<Node>(std::min(level, Level(*question.capacity)).value().to_int64().value());
  };
  const auto for_each_move = [&](auto visit) {
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      for (Node x = 0; x < levels; ++x) {
        const Level next = model.apply(model.update(id), Rational(x));
        if (next.is_defined()) visit(id, model.edge(id).source * levels + x, node_of(model.edge(id).target, next));
      }
    }
  };
  const Adjacency<Node> successors(model.state_count() * levels, [&](auto add) {
    for_each_move([&](EdgeId /*edge*/, Node from, Node to) { add(from, to); });
  });
  const Node start = node_of(question.from, Level(question.energy.value().front()));
  const Components components(successors, {&start, 1}, budget);
  std::vector<std::uint64_t> marks(components.count());
  bool reaches = question.accepting[question.from];
  for_each_move([&](EdgeId id, Node from, Node to) {
    if (components.of(from) == no_node) return;
    reaches = reaches || question.accepting[model.edge(id).target];
    if (components.of(from) == components.of(to))
      marks[components.of(from)] |= question.marks_of(id, model.edge(id).target);
  });
  return verdict_of(question.objective == Objective::reach ? reaches
                                                           : std::ranges::count(marks, question.all_marks()) > 0);
}

Verdict solve_plainly(const Automaton& model, const Question& question, const Budget& budget) {
  const std::vector<Level> best = most_energy(model, question.from, question.energy.value().front(), budget);
  for (StateId state = 0; state < model.state_count(); ++state) {
    if (!question.accepting[state] || !best[state].is_defined()) continue;
    if (question.objective == Objective::reach) return Verdict::yes;
    const Rational energy = best[state].is_finite() ? best[state].value() : high_energy(model);
    if (returns_with_no_less(model, state, energy, budget)) return Verdict::yes;
  }
  return Verdict::no;
}

}  // namespace ergon
