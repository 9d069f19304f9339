#include <map>

#include "checker/tables.hpp"
#include "engines/certify/certify.hpp"

namespace ergon {
namespace {

using checker::EdgeSet;
using checker::Table;
using checker::TableRules;

/// In a reachability game any edge that needs most will do. To defeat survival, B also has to avoid level cycles.
std::vector<EdgeId> choices_of_b(const Problem& problem, const TableRules& rules, const Table& table,
                                 const Answer& answer) {
  const Automaton& model = problem.model;
  std::vector<EdgeId> choices(model.state_count(), checker::no_choice);
  for (EdgeId id = 0; id < model.edge_count() && problem.question.objective == Objective::game; ++id) {
    const auto [source, target] = model.edge(id);
    if (model.adversary()[source] && rules.before(id, table[target]) >= table[source]) choices[source] = id;
  }
  if (problem.question.objective == Objective::game) return choices;
  const auto* strategies = answer.witness.find<Strategies>();
  if (strategies == nullptr) throw NoCertificate("no engine gives player B's strategy");
  for (const Rule& rule : strategies->of_b) {
    if (choices[rule.state] == checker::no_choice) choices[rule.state] = rule.step.edge;
  }
  return choices;
}

Automaton with_numbered_states(Automaton model, std::size_t count) {
  for (std::size_t state = 0; state < count; ++state) model.add_state(std::to_string(state));
  return model;
}

Table least_to_reach(const Automaton& model, StateId goal, std::optional<Rational> capacity, const Budget& budget) {
  Question question;
  question.accepting.resize(model.state_count());
  question.accepting[goal] = question.all_states = true;
  question.capacity = std::move(capacity);
  const Answer answer = solve(Problem(model, question, {}, budget));
  Table table = table_of(answer);
  if (table.empty()) throw NoCertificate(answer.reason);
  return table;
}

/// Where no energy suffices, no accepting cycle gains. The least energies for a goal that costs more than any path
/// gives are then potentials.
std::vector<Rational> potentials_of(const Problem& problem, const TableRules& rules, const Table& table,
                                    EdgeSet edges) {
  const Automaton& model = problem.model;
  for (EdgeId id = 0; id < model.edge_count(); ++id) edges[id] = edges[id] && table[model.edge(id).source].is_never();
  edges = checker::accepting_cycles(model, problem.question, edges);
  if (std::find(edges.begin(), edges.end(), true) == edges.end()) return {};
  const StateId goal = model.state_count();
  Automaton gains = with_numbered_states(Automaton(), goal + std::size_t{1});
  Rational price;
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    if (!edges[id]) continue;
    const Rational gain = rules.final_gain(id).value();
    price += std::max<Rational>(gain, 0);
    gains.add_edge(model.edge(id).source, model.edge(id).target, gains.add_shift(gain));
  }
  const Update payment = gains.add_shift(-price);
  for (StateId state = 0; state < goal; ++state) gains.add_edge(state, goal, payment);
  const Table least = least_to_reach(gains, goal, std::nullopt, problem.budget);
  std::vector<Rational> potentials;
  for (StateId state = 0; state < goal; ++state) potentials.push_back(*least[state].bound().plain() - price);
  return potentials;
}

/// Two tables that show that a full battery in `filled` lies on no accepting cycle: the energies that lead there, and
/// those that do so after an edge of some acceptance set, which a full battery there does not.
std::vector<Table> splits_at(const Problem& problem, StateId filled) {
  const Automaton& model = problem.model;
  const Question& question = problem.question;
  const StateId count = model.state_count();
  const StateId goal = 2 * count;
  for (unsigned set = 0; set < std::max(1U, question.marks.sets); ++set) {
    Automaton twice = with_numbered_states(model.without_states(), goal + std::size_t{1});
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      const auto [source, target] = model.edge(id);
      const bool marked = (question.marks_of(id, target) >> set & 1) != 0;
      twice.add_edge(source, marked ? count + target : target, model.update(id));
      twice.add_edge(count + source, count + target, model.update(id));
    }
    twice.add_edge(count + filled, goal, twice.add_shift(-*question.capacity));
    const Table least = least_to_reach(twice, goal, question.capacity, problem.budget);
    if (least[filled].is_never())
      return {{least.begin(), least.begin() + count}, {least.begin() + count, least.end() - 1}};
  }
  throw std::logic_error("a full battery lies on an accepting cycle, though no energy was found to suffice");
}

}  // namespace

Table table_of(const Answer& answer) {
  if (const auto* real = answer.states.find<Table>()) return *real;
  Table table;
  if (const auto* rational = answer.states.find<std::vector<Threshold>>()) {
    table.reserve(rational->size());
    std::ranges::transform(*rational, std::back_inserter(table), to_real);
  }
  return table;
}

checker::Necessity explain_table(const Problem& problem, const Answer& answer, const Table& table) {
  const Question& question = problem.question;
  checker::Necessity evidence;
  if (question.objective == Objective::reach) return evidence;
  const TableRules rules(problem.model, question, checker::overflow_of(question), problem.budget);
  if (question.is_game() && problem.model_class.game) evidence.choices = choices_of_b(problem, rules, table, answer);
  if (question.objective == Objective::game) return evidence;
  if (!question.capacity) {
    evidence.potentials = potentials_of(problem, rules, table, rules.edges_in_play(evidence.choices));
    return evidence;
  }
  // Each split is a table of its own, and there can be one for each state.
  constexpr std::size_t most_splits = 6;
  std::map<StateId, std::vector<Table>> unused;
  rules.check_necessary(rules.normalized(table), evidence, [&](StateId filled) {
    if (evidence.splits.size() >= most_splits && problem.model_class.is_battery()) throw TooManySplits{};
    if (!unused.contains(filled)) unused[filled] = splits_at(problem, filled);
    if (unused[filled].empty()) throw std::logic_error("splitting does not rule out a full battery");
    evidence.splits.push_back(std::move(unused[filled].back()));
    unused[filled].pop_back();
    return evidence.splits.back();
  });
  return evidence;
}

}  // namespace ergon
