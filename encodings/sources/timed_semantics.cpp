#include "ergon/encodings/sources/timed_semantics.hpp"

#include <algorithm>
#include <set>

namespace ergon {
namespace {

/// Division rounds towards zero, as in C.
std::optional<Rational> combine(Expression::Kind kind, const Rational& a, const Rational& b) {
  using Kind = Expression::Kind;
  if ((kind == Kind::quotient || kind == Kind::remainder) && b == 0) return std::nullopt;
  const auto quotient = [&] { return (a / b).sign() * floor(abs(a / b)); };
  const auto truth = [](bool holds) { return Rational(holds ? 1 : 0); };
  switch (kind) {
    case Kind::sum: return a + b;
    case Kind::difference: return a - b;
    case Kind::product: return a * b;
    case Kind::quotient: return quotient();
    case Kind::remainder: return a - quotient() * b;
    case Kind::less: return truth(a < b);
    case Kind::at_most: return truth(a <= b);
    case Kind::equal: return truth(a == b);
    case Kind::unequal: return truth(a != b);
    default: return truth(b != 0);
  }
}

}  // namespace

TimedSemantics::TimedSemantics(const TimedNetwork& network) : network_(network), leaving_(network.locations.size()) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> shared;
  for (const auto& synchronisation : network.synchronisations) {
    for (const TimedNetwork::Participant& participant : synchronisation)
      shared.emplace(participant.process, participant.event);
  }
  for (EdgeId id = 0; id < network.edges.size(); ++id) {
    const TimedNetwork::TimedEdge& edge = network.edges[id];
    leaving_[edge.source].push_back(id);
    synchronised_.push_back(shared.contains({network.locations[edge.source].process, edge.event}));
  }
}

DiscreteState TimedSemantics::initial() const {
  DiscreteState state;
  for (const TimedNetwork::Process& process : network_.processes) state.push_back(process.initial);
  for (const TimedNetwork::Variable& variable : network_.variables)
    state.insert(state.end(), variable.size, variable.initial);
  return state;
}

std::optional<std::size_t> TimedSemantics::cell(const Expression& variable, const DiscreteState& state) const {
  const TimedNetwork::Variable& declared = network_.variables[variable.variable];
  const std::optional<Rational> index = evaluate(variable.operands.front(), state);
  if (!index || *index < 0 || *index >= declared.size) return std::nullopt;
  return network_.processes.size() + declared.first + static_cast<std::size_t>(index->to_int64().value());
}

std::optional<Rational> TimedSemantics::evaluate(const Expression& expression, const DiscreteState& state) const {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::constant) return expression.value;
  if (expression.kind == Kind::variable) {
    const std::optional<std::size_t> at = cell(expression, state);
    return at ? std::optional<Rational>(state[*at]) : std::nullopt;
  }
  const std::optional<Rational> first = evaluate(expression.operands[0], state);
  if (!first) return std::nullopt;
  if (expression.kind == Kind::negation) return *first == 0 ? 1 : 0;
  if (expression.kind == Kind::choice) return evaluate(expression.operands[*first != 0 ? 1 : 2], state);
  if (expression.kind == (*first == 0 ? Kind::conjunction : Kind::disjunction)) return *first == 0 ? 0 : 1;
  const std::optional<Rational> second = evaluate(expression.operands[1], state);
  return second ? combine(expression.kind, *first, *second) : std::nullopt;
}

bool TimedSemantics::restrict(const Guard& guard, const DiscreteState& state, ClockInterval& interval) const {
  if (std::ranges::any_of(guard.conditions,
                          [&](const Expression& each) { return evaluate(each, state).value_or(0) == 0; }))
    return false;
  for (const auto& [expression, upper, strict] : guard.bounds) {
    const std::optional<Rational> bound = evaluate(expression, state);
    if (!bound) return false;
    if (upper) {
      interval.end = std::min(interval.end, Threshold(*bound, !strict));
    } else {
      interval.from = std::max(interval.from, Threshold(*bound, strict));
    }
  }
  return interval.from < interval.end;
}

bool TimedSemantics::execute(const std::vector<Statement>& statements, Jump& jump) const {
  for (const Statement& statement : statements) {
    const std::optional<Rational> value =
        evaluate(statement.kind == Statement::Kind::branch ? statement.target : statement.value, jump.target);
    if (!value) return false;
    if (statement.kind == Statement::Kind::branch) {
      if (!execute(*value != 0 ? statement.then : statement.otherwise, jump)) return false;
    } else if (statement.kind == Statement::Kind::set_clock) {
      if (*value < 0) return false;
      jump.clock = value;
    } else {
      const TimedNetwork::Variable& variable = network_.variables[statement.target.variable];
      const std::optional<std::size_t> at = cell(statement.target, jump.target);
      if (!at || *value < variable.least || *value > variable.most) return false;
      jump.target[*at] = value->to_int64().value();
    }
  }
  return true;
}

std::optional<Stay> TimedSemantics::stay(const DiscreteState& state) const {
  Stay result;
  for (const std::int64_t id : locations(state)) {
    const TimedNetwork::Location& location = network_.locations[static_cast<std::size_t>(id)];
    if (!restrict(location.invariant, state, result.invariant)) return std::nullopt;
    result.rate += location.rate;
    result.may_wait = result.may_wait && !location.urgent && !location.committed;
  }
  return result;
}

/// While some process is in a committed location, every jump must involve one that is.
void TimedSemantics::try_jump(const DiscreteState& state, Jump& jump,
                              const std::function<void(const Jump&)>& visit) const {
  const auto is_committed = [&](std::int64_t location) {
    return network_.locations[static_cast<std::size_t>(location)].committed;
  };
  const auto leaves_committed = [&](EdgeId id) { return is_committed(network_.edges[id].source); };
  if (std::ranges::any_of(locations(state), is_committed) && std::ranges::none_of(jump.edges, leaves_committed)) return;
  jump.guard = {};
  jump.clock.reset();
  jump.weight = 0;
  jump.target = state;
  for (const EdgeId id : jump.edges) {
    const TimedNetwork::TimedEdge& edge = network_.edges[id];
    if (!restrict(edge.guard, state, jump.guard) || !execute(edge.statements, jump)) return;
    jump.weight += edge.weight;
    jump.target[network_.locations[edge.target].process] = edge.target;
  }
  visit(jump);
}

void TimedSemantics::for_each_jump(const DiscreteState& state, const std::function<void(const Jump&)>& visit) const {
  Jump jump;
  for (const std::int64_t location : locations(state)) {
    for (const EdgeId id : leaving_[static_cast<std::size_t>(location)]) {
      jump.edges.assign(1, id);
      if (!synchronised_[id]) try_jump(state, jump, visit);
    }
  }
  std::vector<std::vector<EdgeId>> options;
  for (const auto& synchronisation : network_.synchronisations) {
    options.clear();
    const bool possible = std::ranges::all_of(synchronisation, [&](const TimedNetwork::Participant& participant) {
      std::vector<EdgeId> edges;
      std::ranges::copy_if(leaving_[static_cast<std::size_t>(state[participant.process])], std::back_inserter(edges),
                           [&](EdgeId id) { return network_.edges[id].event == participant.event; });
      if (edges.empty()) return participant.weak;
      options.push_back(std::move(edges));
      return true;
    });
    std::vector<std::size_t> chosen(options.size());
    for (std::size_t carry = 0; possible && carry < options.size();) {
      jump.edges.clear();
      for (std::size_t i = 0; i < options.size(); ++i) jump.edges.push_back(options[i][chosen[i]]);
      try_jump(state, jump, visit);
      for (carry = 0; carry < options.size() && ++chosen[carry] == options[carry].size(); ++carry) chosen[carry] = 0;
    }
  }
}

std::string TimedSemantics::name(const DiscreteState& state) const {
  std::string text;
  for (std::size_t i = 0; i < state.size(); ++i) {
    const bool is_location = i < network_.processes.size();
    text.append(i == 0 ? "" : "|")
        .append(is_location ? network_.locations[static_cast<std::size_t>(state[i])].name : std::to_string(state[i]));
  }
  return text;
}

}  // namespace ergon
