#include "checker/tables.hpp"

#include "models/result/rejection.hpp"

namespace ergon::checker {

TableRules::TableRules(const Automaton& model, const Question& question, RealThreshold overflow, const Budget& budget)
    : model_(model), question_(question), overflow_(std::move(overflow)), budget_(budget) {
  for (const Function& f : model.functions()) {
    budget.check();
    functions_.push_back(f.polynomial_energy_function());
  }
}

Table TableRules::normalized(Table table) const {
  for (RealThreshold& u : table) {
    if (u < RealThreshold::always()) u = RealThreshold::always();
    if (u >= overflow_) u = RealThreshold::never();
  }
  return table;
}

const PolynomialFunction* TableRules::function(EdgeId edge) const {
  return model_.update(edge).is_shift() ? nullptr : &functions_[model_.update(edge).index()];
}

RealThreshold TableRules::before(EdgeId edge, const RealThreshold& u) const {
  budget_.check();
  if (const PolynomialFunction* f = function(edge)) return f->preimage(u);
  return std::max(u - model_.update(edge).amount(), RealThreshold::always());
}

std::optional<Rational> TableRules::final_gain(EdgeId edge) const {
  return function(edge) != nullptr ? function(edge)->final_gain() : model_.update(edge).amount();
}

std::string TableRules::spell(EdgeId edge) const {
  return "edge " + std::to_string(edge) + " (" + model_.name(model_.edge(edge).source) + " -> " +
         model_.name(model_.edge(edge).target) + ")";
}

// Energies that suffice. The surplus of a configuration is how far it lies above its state's bound. A safe edge stays
// inside the table, so it cannot lower the surplus.

/// Whether a safe edge raises the surplus of every configuration in the table.
bool TableRules::raises_surplus(EdgeId edge, const Table& table) const {
  const RealThreshold& from = table[model_.edge(edge).source];
  const Real& goal = table[model_.edge(edge).target].bound();
  if (!from.is_strict()) return before(edge, RealThreshold::above(goal)) <= from;
  // The bound is open, so look at the piece just above it. Unless that adds a constant, its gain rises, and so does
  // every surplus.
  std::optional<Rational> shift = final_gain(edge);
  if (const PolynomialFunction* f = function(edge)) {
    if (f->unbounded_from() <= from) return true;
    for (const auto& piece : f->pieces()) {
      if (piece.from <= from) shift = piece.curve.as_shift();
    }
  }
  return !shift || from.bound() + *shift > goal;
}

void TableRules::check_safety(const Table& table, const EdgeSet& safe) const {
  const auto is_obliged = [&](StateId state) {
    return !table[state].is_never() && !(is_about_reaching() && question_.accepting[state]);
  };
  StateSet goes_on(table.size());
  for (EdgeId id = 0; id < model_.edge_count(); ++id) {
    const StateId source = model_.edge(id).source;
    if (safe[id]) goes_on[source] = true;
    if (is_obliged(source) && is_adversary(source) && !safe[id])
      reject("adversary-safe", "player B can leave the table by " + spell(id));
  }
  for (StateId state = 0; state < table.size(); ++state) {
    if (is_obliged(state) && !goes_on[state])
      reject("safe-edge", "no edge from " + model_.name(state) + " stays inside the table");
  }
}

/// The states that win with a high enough energy. No guard then matters, so a path to a goal is enough. For Büchi
/// acceptance a gaining cycle of safe edges is a goal too, if it shares a component with an accepting cycle: it can pay
/// for each round of that.
StateSet TableRules::wins_with_plenty(StateSet goals, const EdgeSet& safe, const EdgeSet& gaining) const {
  const EdgeSet all(model_.edge_count(), true);
  if (question_.objective == Objective::buchi) {
    const EdgeSet pumps = edges_on_cycles(goals.size(), model_.edges(), safe, 1,
                                          [&](EdgeId id) { return static_cast<std::uint64_t>(gaining[id]); });
    const bool has_pump = std::find(pumps.begin(), pumps.end(), true) != pumps.end();
    const EdgeSet accepting = has_pump ? accepting_cycles(model_, question_, all) : pumps;
    for (EdgeId id = 0; id < model_.edge_count(); ++id) {
      if (pumps[id] && accepting[id]) goals[model_.edge(id).source] = true;
    }
  }
  const StateSet universal = question_.is_game() ? model_.adversary() : StateSet(goals.size());
  return attractor(model_.edges(), universal, std::move(goals), all, EdgeSet(model_.edge_count()));
}

void TableRules::check_sufficient(const Table& table, const Table& by_runs) const {
  EdgeSet safe(model_.edge_count());
  EdgeSet gaining(model_.edge_count());
  for (EdgeId id = 0; id < model_.edge_count(); ++id) {
    const auto [source, target] = model_.edge(id);
    safe[id] = !table[source].is_never() && before(id, table[target]) <= table[source];
    gaining[id] = safe[id] && raises_surplus(id, table);
  }
  check_safety(table, safe);
  if (question_.objective == Objective::survive) return;

  StateSet goals(table.size());
  for (StateId state = 0; state < table.size(); ++state) {
    goals[state] = !table[state].is_never() &&
                   (by_runs[state] <= table[state] || (is_about_reaching() && question_.accepting[state]));
  }
  if (!is_about_reaching()) {
    const EdgeSet lasting = accepting_cycles(model_, question_, safe);
    for (EdgeId id = 0; id < model_.edge_count(); ++id) {
      if (lasting[id]) goals[model_.edge(id).source] = true;
    }
  }
  const StateSet universal = question_.is_game() ? model_.adversary() : StateSet(table.size());
  const StateSet progresses = attractor(model_.edges(), universal, goals, safe, gaining);
  const StateSet with_plenty = wins_with_plenty(goals, safe, gaining);
  for (StateId state = 0; state < table.size(); ++state) {
    if (table[state].is_never()) continue;
    if (!progresses[state])
      reject("progress", "from " + model_.name(state) + ", safe edges lead neither to the goal nor to a gain");
    if (overflow_.is_never() && !with_plenty[state])
      reject("plenty", "no amount of energy is shown to suffice in " + model_.name(state));
    if (!overflow_.is_never() && by_runs[state].is_never())
      reject("full-battery", "no run shows that a full battery suffices in " + model_.name(state));
  }
}

// Energies that do not suffice. A table is inductive if no edge leads into it from outside. As gains never fall when
// the energy grows, a run below such a table can then never come closer to it. docs/proofs-for-automata.md has the
// rules, with an example.

EdgeSet TableRules::edges_in_play(const std::vector<EdgeId>& choices) const {
  EdgeSet in_play(model_.edge_count(), true);
  for (StateId state = 0; state < choices.size(); ++state) {
    const EdgeId choice = choices[state];
    if (choice == no_choice) continue;
    if (!is_adversary(state) || choice >= model_.edge_count() || model_.edge(choice).source != state)
      reject("choice", "edge " + std::to_string(choice) + " is no move of player B in " + model_.name(state));
    if (question_.objective == Objective::game && before(choice, RealThreshold::always()) != RealThreshold::always())
      reject("choice-enabled", "player B cannot always take " + spell(choice));
  }
  for (EdgeId id = 0; id < model_.edge_count() && !choices.empty(); ++id) {
    const EdgeId choice = choices[model_.edge(id).source];
    in_play[id] = choice == no_choice || choice == id;
  }
  return in_play;
}

void TableRules::check_inductive(const Table& table, const EdgeSet& in_play) const {
  for (EdgeId id = 0; id < model_.edge_count(); ++id) {
    const auto [source, target] = model_.edge(id);
    if (in_play[id] && before(id, table[target]) < std::min(table[source], overflow_))
      reject("inductive", spell(id) + " leads from outside the table into it");
  }
}

/// Whether a run below the table `high` can take this edge without falling further below it. Only such edges can be
/// taken again and again, since the energy cannot fall for ever. A state whose entry is `never` has no bound to measure
/// the distance from. There it is measured from the certificate's potential, a number for each state, and no edge may
/// add more than the difference of the potentials at its ends.
bool TableRules::keeps_distance(EdgeId edge, const Table& high, const std::vector<Rational>& potentials) const {
  const auto [source, target] = model_.edge(edge);
  const RealThreshold& top = high[source];
  if (top.is_never()) {
    const std::optional<Rational> gain = final_gain(edge);
    if (!gain || potentials.empty() || potentials[source] + *gain > potentials[target])
      reject("potential", spell(edge) + " lies on an accepting cycle and gains more than the potentials allow");
    return potentials[source] + *gain == potentials[target];
  }
  const Real& goal = high[target].bound();
  if (top.is_strict()) return before(edge, RealThreshold::at_least(goal)) < top;
  if (function(edge) == nullptr) return top.bound() + model_.update(edge).amount() >= goal;
  return std::ranges::any_of(function(edge)->pieces(), [&](const auto& piece) {
    const std::optional<Rational> shift = piece.curve.as_shift();
    return piece.from < top && shift && top.bound() + *shift >= goal;
  });
}

/// Checks that no accepting run stays in the region for ever. The argument is that a run cannot come closer to `high`.
/// It fails if an edge on an accepting cycle can lead from below `high` into it, which happens when it overfills the
/// battery. The target of that edge is then returned, and the caller has to split the region.
std::optional<StateId> TableRules::check_region(const Region& region, const EdgeSet& in_play,
                                                const Necessity& evidence) const {
  const auto& [low, high] = region;
  EdgeSet edges(model_.edge_count());
  for (EdgeId id = 0; id < model_.edge_count(); ++id) {
    const auto [source, target] = model_.edge(id);
    edges[id] =
        in_play[id] && low[target] < high[target] && std::max(low[source], before(id, low[target])) < high[source];
  }
  edges = accepting_cycles(model_, question_, edges);
  for (EdgeId id = 0; id < model_.edge_count(); ++id) {
    if (!edges[id]) continue;
    const auto [source, target] = model_.edge(id);
    if (before(id, high[target]) < high[source]) return target;
    edges[id] = keeps_distance(id, high, evidence.potentials);
  }
  edges = accepting_cycles(model_, question_, edges);
  if (const auto found = std::find(edges.begin(), edges.end(), true); found != edges.end()) {
    reject("level-cycle",
           spell(static_cast<EdgeId>(found - edges.begin())) + " lies on an accepting cycle that need not lose");
  }
  return std::nullopt;
}

void TableRules::check_necessary(const Table& table, const Necessity& evidence, const NextSplit& next_split) const {
  const EdgeSet in_play = edges_in_play(evidence.choices);
  check_inductive(table, in_play);
  if (is_about_reaching()) {
    for (StateId state = 0; state < table.size(); ++state) {
      if (question_.accepting[state] && table[state] != RealThreshold::always())
        reject("goal-inside", "the table leaves out energies of the accepting state " + model_.name(state));
    }
    return;
  }
  std::vector<Region> regions;
  regions.push_back({Table(table.size(), RealThreshold::always()), table});
  std::ranges::replace_if(regions.front().high, &RealThreshold::is_never, overflow_);
  while (!regions.empty()) {
    const std::optional<StateId> filled = check_region(regions.back(), in_play, evidence);
    if (!filled) {
      regions.pop_back();
      continue;
    }
    // No edge leads into an inductive table from outside, so a run ends up either inside `split` or outside it for
    // good. The two parts can be checked separately.
    const Table split = normalized(next_split(*filled));
    check_inductive(split, in_play);
    Region lower = regions.back();
    for (StateId state = 0; state < table.size(); ++state) {
      lower.high[state] = std::min(lower.high[state], split[state]);
      regions.back().low[state] = std::max(lower.low[state], split[state]);
    }
    regions.push_back(std::move(lower));
  }
}

}  // namespace ergon::checker
