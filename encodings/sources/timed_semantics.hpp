#pragma once

#include <functional>
#include <span>

#include "ergon/algebra/model/replay.hpp"
#include "ergon/encodings/sources/timed_network.hpp"

namespace ergon {

/// A location for each process, then the cells of the variables.
using DiscreteState = std::vector<std::int64_t>;

/// The clock values in `from` that are not in `end`.
struct ClockInterval {
  Threshold from = Threshold::always();
  Threshold end = Threshold::never();

  bool contains(const Rational& clock) const { return from.contains(clock) && !end.contains(clock); }
};

/// What holds while a network stays in a discrete state.
struct Stay {
  ClockInterval invariant;
  Rational rate;
  bool may_wait = true;
};

/// Some processes take an edge each, together.
struct Jump {
  std::vector<EdgeId> edges;
  ClockInterval guard;
  std::optional<Rational> clock;  ///< Its new value, if it is set.
  Rational weight;
  DiscreteState target;
};

/// The steps of a network.
class TimedSemantics {
 public:
  explicit TimedSemantics(const TimedNetwork& network);

  const TimedNetwork& network() const { return network_; }
  DiscreteState initial() const;
  std::span<const std::int64_t> locations(const DiscreteState& state) const {
    return {state.data(), network_.processes.size()};
  }
  /// Nothing if an invariant fails whatever the clock.
  std::optional<Stay> stay(const DiscreteState& state) const;
  /// A jump whose statements leave a variable's range, or divide by zero, is disabled.
  void for_each_jump(const DiscreteState& state, const std::function<void(const Jump&)>& visit) const;
  std::string name(const DiscreteState& state) const;

 private:
  std::optional<Rational> evaluate(const Expression& expression, const DiscreteState& state) const;
  std::optional<std::size_t> cell(const Expression& variable, const DiscreteState& state) const;
  bool restrict(const Guard& guard, const DiscreteState& state, ClockInterval& interval) const;
  bool execute(const std::vector<Statement>& statements, Jump& jump) const;
  void try_jump(const DiscreteState& state, Jump& jump, const std::function<void(const Jump&)>& visit) const;

  const TimedNetwork& network_;
  std::vector<std::vector<EdgeId>> leaving_;  ///< By location.
  std::vector<bool> synchronised_;            ///< By edge.
};

/// Where a timed run stands.
struct TimedPosition {
  DiscreteState state;
  Rational clock;
  Rational energy;
};

/// Checks that `witness` is a run of the network from its start, and that its cycle can go on for ever while time
/// diverges. `observe` is told of each step of the prefix and the cycle. Throws InvalidWitness.
void replay(const TimedSemantics& semantics, const Witness& witness, const std::optional<Rational>& capacity,
            const std::function<void(const Step&, const TimedPosition&)>& observe = {});

}  // namespace ergon
