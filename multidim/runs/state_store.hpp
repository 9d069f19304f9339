#pragma once

#include <vector>

#include "core/large_vector.hpp"
#include "multidim/runs/word_net.hpp"

namespace ergon {

/// The markings that a search has visited, each with the firing that led to it. They are told apart by 64 bits alone. A
/// clash can only hide a run.
class StateStore {
 public:
  using Id = std::uint32_t;
  static constexpr Id root = 0;

  explicit StateStore(const WordNet& net);

  /// Whether a firing leads from a state to one that has been visited.
  bool is_known(Id from, const Firing& firing) const { return table_[slot_of(hash_after(from, firing))] != 0; }
  /// Visits the state after a firing.
  Id add(Id from, const Firing& firing);
  /// Visits the state at the end of a path, and none on the way. If it is known, this returns `from`.
  Id add_path(Id from, std::span<const Firing> path);
  /// Keeps the marking of the last state, for `marking_of`.
  void keep(const std::vector<Word>& marking);
  /// Good until the next call.
  const std::vector<Word>& marking_of(Id state);
  /// Where a kept marking differs from the initial one.
  std::span<const Arc> changes(Id state) const { return {arcs_.data() + states_[state].first, states_[state].size}; }
  std::vector<Firing> path_to(Id state) const;

  std::size_t size() const { return states_.size(); }
  std::size_t bytes() const {
    return states_.size() * sizeof(State) + arcs_.size() * sizeof(Arc) + table_.size() * sizeof(std::uint64_t);
  }

 private:
  struct State {
    std::uint64_t hash;
    Firing firing;
    Id parent;
    std::uint32_t size = 0;
    std::size_t first = 0;
  };

  std::uint64_t hash_after(Id from, const Firing& firing) const {
    return states_[from].hash + hashes_[firing.transition] * static_cast<std::uint64_t>(firing.times);
  }
  std::size_t slot_of(std::uint64_t hash) const;

  const WordNet& net_;
  std::vector<std::uint64_t> hashes_;  ///< The hash is linear in the marking, so each effect has its own.
  LargeVector<State> states_;
  LargeVector<Arc> arcs_;
  LargeVector<std::uint64_t> table_;  ///< Of hashes, which are odd.
  std::vector<Word> marking_;
  Id loaded_ = root;
};

}  // namespace ergon
