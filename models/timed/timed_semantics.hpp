#pragma once

#include <functional>
#include <memory>
#include <span>

#include "models/automaton/automaton.hpp"
#include "models/timed/profile.hpp"
#include "models/timed/timed_interpreter.hpp"

namespace ergon {

/// The clock values in `from` that are not in `end`.
struct ClockInterval {
  Threshold from = Threshold::always();
  Threshold end = Threshold::never();

  bool contains(const Rational& clock) const { return from.contains(clock) && !end.contains(clock); }
};

/// A conjunction of bounds on clocks.
struct Zone {
  /// `clock` less `minus` is not in `end`.
  struct Difference {
    std::size_t clock, minus;
    Threshold end;
  };

  std::vector<ClockInterval> intervals;  ///< By clock.
  std::vector<Difference> differences{};

  bool contains(std::span<const Rational> clocks) const;
  /// The same if no bound were strict.
  bool closure_contains(std::span<const Rational> clocks) const;
  /// Whether the interval of some clock is empty.
  bool is_plainly_empty() const;
};

/// What a question adds to a network.
struct Timing {
  std::shared_ptr<const Profile> profile{};  ///< It adds to the rate of every state.
  std::optional<Rational> step{};            ///< Edges are taken only at multiples of this.
};

/// What holds while a network stays in a discrete state.
struct Stay {
  Zone invariant;
  Rational rate{};
  Rational growth{};
  bool may_wait = true;
};

/// Some processes take an edge each, together.
struct Jump {
  std::vector<EdgeId> edges;  ///< In a state, they determine the jump.
  Zone guard;
  ClockUpdates clocks;  ///< For each, its new value if it is set.
  Rational weight;
  DiscreteState target;
};

/// The steps of a network. `stay` and `for_each_jump` throw InputError.
class TimedSemantics {
 public:
  /// With a `reserve`, rates are those of the energy above it.
  explicit TimedSemantics(const TimedNetwork& network, Timing timing = {}, Rational reserve = 0);

  const TimedNetwork& network() const { return network_; }
  const Timing& timing() const { return timing_; }
  const Profile* profile() const { return timing_.profile.get(); }
  std::size_t clock_count() const { return network_.clocks.size(); }
  DiscreteState initial() const;
  std::span<const std::int64_t> locations(const DiscreteState& state) const {
    return {state.data(), network_.processes.size()};
  }
  /// Nothing if an invariant fails whatever the clocks.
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

  bool restrict(const Guard& guard, const DiscreteState& state, Zone& zone) const;
  bool can_start(std::size_t choosing, const DiscreteState& state) const;
  bool may_move(const DiscreteState& state, const std::vector<EdgeId>& edges) const;
  bool take(const DiscreteState& state, const std::vector<EdgeId>& edges, Jump& jump) const;
  void synchronise(std::size_t number, const DiscreteState& state, Buffers& buffers,
                   const std::function<void(const Jump&)>& visit) const;

  const TimedNetwork& network_;
  Timing timing_;
  Rational reserve_;
  std::vector<std::vector<EdgeId>> leaving_;  ///< By location.
  std::vector<bool> synchronised_;            ///< By edge.
  std::vector<Synchronisation> synchronisations_;
  bool has_priorities_ = false;  ///< Some location is committed, or chooses an initial one.
};

}  // namespace ergon
