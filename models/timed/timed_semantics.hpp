#pragma once

#include <functional>
#include <span>

#include "models/automaton/replay.hpp"
#include "models/timed/timed_network.hpp"

namespace ergon {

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
  std::vector<EdgeId> edges;  ///< In a state, they determine the jump.
  ClockInterval guard;
  std::optional<Rational> clock;  ///< Its new value, if it is set.
  Rational weight;
  DiscreteState target;
};

/// The steps of a network. `stay` and `for_each_jump` throw InputError.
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
  /// A jump whose statements leave a variable's range is disabled.
  void for_each_jump(const DiscreteState& state, const std::function<void(const Jump&)>& visit) const;
  std::string name(const DiscreteState& state) const;

 private:
  struct Synchronisation {
    std::vector<std::size_t> by_process;  ///< The positions of its participants. Jumps are enumerated in this order.
    bool lists_as_written;                ///< Another may run the same edges in another order.
  };

  /// Memory that the synchronisations of one state share.
  struct Buffers {
    Jump jump;
    std::vector<std::vector<EdgeId>> options;  ///< By participant.
    std::vector<std::size_t> moving;
    std::vector<std::size_t> chosen;
    std::vector<EdgeId> written;
  };

  bool restrict(const Guard& guard, const DiscreteState& state, ClockInterval& interval) const;
  bool can_start(std::size_t choosing, const DiscreteState& state) const;
  bool may_move(const DiscreteState& state, const std::vector<EdgeId>& edges) const;
  bool take(const DiscreteState& state, const std::vector<EdgeId>& edges, Jump& jump) const;
  void synchronise(std::size_t number, const DiscreteState& state, Buffers& buffers,
                   const std::function<void(const Jump&)>& visit) const;

  const TimedNetwork& network_;
  std::vector<std::vector<EdgeId>> leaving_;  ///< By location.
  std::vector<bool> synchronised_;            ///< By edge.
  std::vector<Synchronisation> synchronisations_;
  bool has_priorities_ = false;  ///< Some location is committed, or chooses an initial one.
};

/// Where a timed run stands.
struct TimedPosition {
  DiscreteState state;
  Rational clock;
  Rational energy;
};

/// Checks that `witness` is a run of the network from its start, and that its cycle can go on for ever while time
/// diverges. `observe` is told of each step of the prefix and the cycle. Throws InvalidWitness.
void replay(const TimedSemantics& semantics, const Schedule& witness, const std::optional<Rational>& capacity,
            const std::function<void(const TimedStep&, const TimedPosition&)>& observe = {});

}  // namespace ergon
