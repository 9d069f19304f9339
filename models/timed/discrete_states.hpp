#pragma once

#include <deque>
#include <unordered_map>

#include "models/timed/timed_semantics.hpp"

namespace ergon {

/// Numbers the discrete states of a network as they are met, from the initial one, and remembers what holds in each.
class DiscreteStates {
 public:
  struct Move {
    Jump jump;
    std::optional<std::uint32_t> target{};  ///< Its number, once that has been asked for.
  };

  explicit DiscreteStates(const TimedSemantics& semantics) : semantics_(semantics) { number(semantics.initial()); }

  const TimedSemantics& semantics() const { return semantics_; }
  std::size_t size() const { return entries_.size(); }
  std::uint32_t number(const DiscreteState& state);
  const DiscreteState& operator[](std::uint32_t number) const { return *entries_[number].state; }
  const std::optional<Stay>& stay(std::uint32_t number) const { return entries_[number].stay; }
  /// References stay valid.
  std::vector<Move>& moves(std::uint32_t number);
  /// Evaluates the invariants there, so it is asked only for a move that the clocks allow.
  std::uint32_t target(Move& move);

 private:
  struct Entry {
    const DiscreteState* state;
    std::optional<Stay> stay;
    std::optional<std::vector<Move>> moves{};
  };
  struct Hash {
    std::size_t operator()(const DiscreteState& state) const;
  };

  const TimedSemantics& semantics_;
  std::unordered_map<DiscreteState, std::uint32_t, Hash> numbers_;
  std::deque<Entry> entries_;
};

}  // namespace ergon
