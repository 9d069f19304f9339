#pragma once

#include <vector>

#include "multidim/runs/word_net.hpp"

namespace ergon {

/// Valmari's stubborn sets: if the first goal can be met from a marking, then a shortest run to it can begin with one
/// of a few transitions. A search that fires only those leaves out most orders of independent firings.
class StubbornSets {
 public:
  explicit StubbornSets(const WordNet& net)
      : net_(net), member_at_(net.transitions.size()), raised_at_(net.place_count()), needed_at_(net.place_count()) {}

  /// The enabled transitions of a set for a marking that does not meet the goal.
  const std::vector<TransitionId>& enabled(const std::vector<Word>& marking);
  std::uint64_t work() const { return work_; }

 private:
  std::size_t price(const WordGoal& goal, const std::vector<Word>& marking);
  void add_for(const WordGoal& goal, const std::vector<Word>& marking);
  void add_all(const std::vector<TransitionId>& ids, std::uint64_t& done_at);

  const WordNet& net_;
  // The last set that has a transition, all raisers of a place, or all that need it.
  std::vector<std::uint64_t> member_at_;
  std::vector<std::uint64_t> raised_at_;
  std::vector<std::uint64_t> needed_at_;
  std::uint64_t sets_ = 0;
  std::vector<TransitionId> members_;
  std::vector<TransitionId> enabled_;
  std::uint64_t work_ = 0;
};

}  // namespace ergon
