#include "encodings/timed/grids/symmetry.hpp"

#include <map>
#include <set>

#include "encodings/timed/grids/clock_bounds.hpp"

namespace ergon {
namespace {

/// Spells a process without its names, so that twins have the same text.
class ProcessText {
 public:
  /// `own` has the clocks that are spelt by the order of their first use.
  ProcessText(const TimedNetwork& network, const TimedLetters& letters, const Symmetry& symmetry, std::uint32_t process,
              std::vector<bool> own)
      : own_(std::move(own)) {
    std::set<std::uint32_t> shared_events;
    for (std::size_t number = 0; number < network.synchronisations.size(); ++number) {
      for (const TimedNetwork::Participant& each : network.synchronisations[number]) {
        if (each.process != process) continue;
        add({number, each.event});
        shared_events.insert(each.event);
      }
    }
    for (const std::uint32_t id : symmetry.parts(process).locations) {
      const TimedNetwork::Location& location = network.locations[id];
      text += "L";
      add({location.rate, location.growth, location.urgent ? 1 : 0, location.committed ? 1 : 0,
           location.chooses ? 1 : 0, letters.of_location(id)});
      add(location.invariant);
    }
    for (const EdgeId id : symmetry.parts(process).edges) {
      const TimedNetwork::TimedEdge& edge = network.edges[id];
      const bool is_shared = shared_events.contains(edge.event);
      text += "E";
      add({symmetry.position(edge.source), symmetry.position(edge.target), edge.weight, letters.of_event(edge.event),
           is_shared ? Rational(edge.event) : -1});
      add(edge.guard);
      add(edge.statements);
      // The statements of a synchronisation run in the order of its processes.
      const auto commutes = [&](const Statement& each) {
        return each.kind == Statement::Kind::set_clock && is_own(each.target) && constant_value(each.value);
      };
      if (is_shared && !std::ranges::all_of(edge.statements, commutes)) text += "P" + std::to_string(process);
    }
  }

  std::string text;
  std::vector<std::size_t> own_clocks;
  std::map<std::size_t, bool> named_clocks;  ///< With whether a variable index may stand for it.

 private:
  bool is_own(const Expression& clock) const {
    return constant_value(clock.operands.front()) && clocks_named(clock).size() == 1 &&
           own_[clocks_named(clock).front()];
  }

  void add(std::initializer_list<Rational> numbers) {
    for (const Rational& number : numbers) text += to_string(number) + ",";
  }

  void add(const Expression& term) {
    if (term.kind == Expression::Kind::clock) {
      const std::vector<std::size_t> clocks = clocks_named(term);
      for (const std::size_t clock : clocks) named_clocks[clock] |= !constant_value(term.operands.front());
      if (is_own(term)) {
        const auto position = std::ranges::find(own_clocks, clocks.front()) - own_clocks.begin();
        if (position == std::ssize(own_clocks)) own_clocks.push_back(clocks.front());
        text += "C" + std::to_string(position) + ",";
        return;
      }
    }
    text += "(";
    add({static_cast<int>(term.kind), term.value, term.variable});
    for (const Expression& operand : term.operands) add(operand);
    text += ")";
  }

  void add(const Guard& guard) {
    for (const Expression& condition : guard.conditions) add(condition);
    for (const ClockBound& each : guard.bounds) {
      text += "B";
      add({each.upper ? 1 : 0, each.strict ? 1 : 0, each.after});
      add(each.bound);
      add(each.clock);
      if (each.minus) add(*each.minus);
    }
  }

  void add(const std::vector<Statement>& statements) {
    text += "{";
    for (const Statement& each : statements) {
      add({static_cast<int>(each.kind)});
      add(each.target);
      add(each.value);
      add(each.then);
      add(each.otherwise);
    }
    text += "}";
  }

  std::vector<bool> own_;
};

}  // namespace

Symmetry::Symmetry(const TimedQuestion& asked) : network_(asked.network()), parts_(network_.processes.size()) {
  for (std::uint32_t id = 0; id < network_.locations.size(); ++id) {
    std::vector<std::uint32_t>& locations = parts_[network_.locations[id].process].locations;
    location_positions_.push_back(static_cast<std::uint32_t>(locations.size()));
    locations.push_back(id);
  }
  for (EdgeId id = 0; id < network_.edges.size(); ++id) {
    std::vector<EdgeId>& edges = parts_[network_.locations[network_.edges[id].source].process].edges;
    edge_positions_.push_back(static_cast<std::uint32_t>(edges.size()));
    edges.push_back(id);
  }
  // With weak participants, the edges of a jump need not be listed in the order of their processes.
  for (const auto& participants : network_.synchronisations) {
    if (std::ranges::any_of(participants, &TimedNetwork::Participant::weak)) return;
  }

  const TimedLetters letters(asked);
  const std::size_t clocks = asked.semantics.clock_count();
  std::vector<bool> own(clocks, true);
  std::vector<bool> named(clocks);
  for (std::uint32_t process = 0; process < parts_.size(); ++process) {
    const ProcessText spelt(network_, letters, *this, process, own);
    for (const auto& [clock, is_indexed] : spelt.named_clocks) {
      if (named[clock] || is_indexed) own[clock] = false;
      named[clock] = true;
    }
  }
  std::map<std::string, std::vector<std::uint32_t>> alike;
  for (std::uint32_t process = 0; process < parts_.size(); ++process) {
    ProcessText spelt(network_, letters, *this, process, own);
    parts_[process].clocks = std::move(spelt.own_clocks);
    alike[spelt.text].push_back(process);
  }
  for (auto& [text, group] : alike) {
    if (group.size() > 1) groups_.push_back(std::move(group));
  }
}

std::vector<EdgeId> Symmetry::cast(std::vector<EdgeId> edges, const Casting& casting) const {
  if (groups_.empty()) return edges;
  const auto process_of = [&](EdgeId edge) { return network_.locations[network_.edges[edge].source].process; };
  for (EdgeId& edge : edges) edge = parts_[casting[process_of(edge)]].edges[edge_positions_[edge]];
  std::ranges::sort(edges, {}, process_of);
  return edges;
}

}  // namespace ergon
