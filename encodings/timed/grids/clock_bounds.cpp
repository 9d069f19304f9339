#include "encodings/timed/grids/clock_bounds.hpp"

#include <numeric>

namespace ergon {
namespace {

using Term = Expression::Kind;

/// Every value of the term is a multiple of this.
Rational divisor_of(const Expression& term) {
  const auto of = [&](std::size_t i) { return divisor_of(term.operands[i]); };
  switch (term.kind) {
    case Term::constant: return abs(term.value);
    case Term::product: return of(0) * of(1);
    case Term::sum:
    case Term::difference:
    case Term::remainder: return gcd(of(0), of(1));
    case Term::choice: return gcd(of(1), of(2));
    default: return 1;
  }
}

bool surely_sets(const std::vector<Statement>& statements, std::size_t clock) {
  return std::ranges::any_of(statements, [&](const Statement& each) {
    return (each.kind == Statement::Kind::set_clock && clocks_named(each.target) == std::vector{clock}) ||
           (each.kind == Statement::Kind::branch && surely_sets(each.then, clock) &&
            surely_sets(each.otherwise, clock));
  });
}

bool raise(std::map<std::size_t, Rational>& ceilings, std::size_t clock, const Rational& value) {
  const auto [entry, fresh] = ceilings.try_emplace(clock, value);
  if (!fresh && entry->second >= value) return false;
  entry->second = value;
  return true;
}

}  // namespace

std::vector<std::size_t> clocks_named(const Expression& clock) {
  const std::optional<Rational> index = constant_value(clock.operands.front());
  if (index && *index >= 0 && *index < clock.value)
    return {clock.variable + static_cast<std::size_t>(index->to_int64().value())};
  std::vector<std::size_t> all(static_cast<std::size_t>(clock.value.to_int64().value()));
  std::iota(all.begin(), all.end(), clock.variable);
  return all;
}

ClockBounds::ClockBounds(const TimedSemantics& semantics)
    : network_(semantics.network()), by_location_(network_.locations.size()), in_difference_(semantics.clock_count()) {
  std::vector<std::vector<const TimedNetwork::TimedEdge*>> entering(network_.locations.size());
  for (std::size_t id = 0; id < network_.locations.size(); ++id)
    read(network_.locations[id].invariant, by_location_[id]);
  for (const TimedNetwork::TimedEdge& edge : network_.edges) {
    read(edge.guard, by_location_[edge.source]);
    read(edge.statements);
    entering[edge.target].push_back(&edge);
  }
  // A bound counts in each location from which its process can come to it without setting the clock.
  std::vector<std::uint32_t> changed(network_.locations.size());
  std::iota(changed.begin(), changed.end(), 0);
  while (!changed.empty()) {
    const std::uint32_t location = changed.back();
    changed.pop_back();
    for (const TimedNetwork::TimedEdge* edge : entering[location]) {
      bool grew = false;
      for (const auto& [clock, ceiling] : by_location_[location])
        grew = (!surely_sets(edge->statements, clock) && raise(by_location_[edge->source], clock, ceiling)) || grew;
      if (grew) changed.push_back(edge->source);
    }
  }
  if (semantics.profile() != nullptr) unit_ = common_measure(unit_, semantics.profile()->period());
  if (semantics.timing().step) unit_ = common_measure(unit_, *semantics.timing().step);
  if (unit_ == 0) unit_ = 1;
}

Rational ClockBounds::magnitude(const Expression& term) const {
  const auto of = [&](std::size_t i) { return magnitude(term.operands[i]); };
  switch (term.kind) {
    case Term::constant: return abs(term.value);
    case Term::variable:
      return std::max(abs(network_.variables[term.variable].least), abs(network_.variables[term.variable].most));
    case Term::product: return of(0) * of(1);
    case Term::sum:
    case Term::difference: return of(0) + of(1);
    case Term::quotient: return of(0);
    case Term::remainder: return std::min(of(0), of(1));
    case Term::choice: return std::max(of(1), of(2));
    default: return 1;
  }
}

void ClockBounds::read(const Guard& guard, Ceilings& ceilings) {
  for (const ClockBound& each : guard.bounds) {
    unit_ = gcd(unit_, divisor_of(each.bound));
    widest_ = std::max(widest_, magnitude(each.bound));
    std::vector<std::size_t> clocks = clocks_named(each.clock);
    if (each.minus) std::ranges::copy(clocks_named(*each.minus), std::back_inserter(clocks));
    for (const std::size_t clock : clocks) {
      raise(ceilings, clock, magnitude(each.bound));
      if (each.minus) in_difference_[clock] = true;
    }
  }
}

void ClockBounds::read(const std::vector<Statement>& statements) {
  for (const Statement& each : statements) {
    read(each.then);
    read(each.otherwise);
    if (each.kind != Statement::Kind::set_clock && each.kind != Statement::Kind::advance_clock) continue;
    unit_ = gcd(unit_, divisor_of(each.value));
    widest_ = std::max(widest_, magnitude(each.value));
  }
}

std::vector<std::optional<Rational>> ClockBounds::ceilings(const DiscreteState& state) const {
  std::vector<std::optional<Rational>> result(in_difference_.size());
  for (std::size_t process = 0; process < network_.processes.size(); ++process) {
    for (const auto& [clock, ceiling] : by_location_[static_cast<std::size_t>(state[process])])
      result[clock] = std::max(result[clock].value_or(0), ceiling);
  }
  return result;
}

}  // namespace ergon
