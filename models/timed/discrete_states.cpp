#include "models/timed/discrete_states.hpp"

#include "core/hash.hpp"

namespace ergon {

std::size_t DiscreteStates::Hash::operator()(const DiscreteState& state) const {
  std::size_t hash = 0;
  for (const std::int64_t cell : state) hash = hash_combine(hash, static_cast<std::uint64_t>(cell));
  return hash;
}

std::uint32_t DiscreteStates::number(const DiscreteState& state) {
  if (const auto known = numbers_.find(state); known != numbers_.end()) return known->second;
  std::optional<Stay> stay = semantics_.stay(state);
  const auto entry = numbers_.emplace(state, entries_.size()).first;
  entries_.push_back({&entry->first, std::move(stay)});
  return entry->second;
}

std::vector<DiscreteStates::Move>& DiscreteStates::moves(std::uint32_t number) {
  Entry& entry = entries_[number];
  if (!entry.moves) {
    std::vector<Move> moves;
    semantics_.for_each_jump(*entry.state, [&](const Jump& jump) { moves.push_back({jump}); });
    entry.moves = std::move(moves);
  }
  return *entry.moves;
}

std::uint32_t DiscreteStates::target(Move& move) {
  if (!move.target) move.target = number(move.jump.target);
  return *move.target;
}

}  // namespace ergon
