#pragma once

#include <optional>
#include <vector>

#include "multidim/runs/word_net.hpp"

namespace ergon {

/// How the first goal could be met if firing took no tokens away: the estimate of the planner FF (Hoffmann and Nebel),
/// with a count for each transition.
class RelaxedPlan {
 public:
  explicit RelaxedPlan(const WordNet& net);

  /// The number of firings in the plan. Nothing if there is none, and then no run meets the goal either.
  std::optional<Word> estimate(const std::vector<Word>& marking);
  /// The last plan, in an order that it can fire in.
  const std::vector<Firing>& firings() const { return firings_; }
  std::uint64_t work() const { return work_; }

 private:
  static constexpr std::uint32_t unreached = UINT32_MAX;

  /// A transition, or a part of the goal.
  struct Node {
    std::uint32_t first_output = 0;
    std::uint32_t end_output = 0;
    std::uint32_t parent = unreached;  ///< For a part of the goal.
  };
  struct Need {
    Word count;
    std::uint32_t node;
  };
  struct Progress {
    std::int32_t lacking = 0;
    std::uint32_t cost = 0;
  };

  std::uint32_t add_goal(const WordGoal& goal, std::uint32_t parent, std::vector<std::vector<Need>>& needs);
  bool spread(const std::vector<Word>& marking);
  void satisfy(std::uint32_t node, std::uint32_t cost);
  void want(const WordGoal& goal, std::uint32_t node, const std::vector<Word>& marking);
  void want(Place place, Word lacking);

  const WordNet& net_;
  std::vector<Node> nodes_;
  std::vector<Place> outputs_;
  std::vector<Need> needs_;                ///< By place, then count.
  std::vector<std::uint32_t> first_need_;  ///< For each place, and one more.
  std::vector<Progress> blank_;
  std::vector<std::uint32_t> free_;                ///< The nodes that need nothing.
  std::vector<std::vector<std::uint32_t>> parts_;  ///< For each part of the goal, the nodes of its own.
  std::uint32_t root_;

  // One estimate.
  std::vector<Progress> progress_;
  std::vector<std::uint32_t> costs_;       ///< For each place, that of one more token.
  std::vector<TransitionId> supporters_;   ///< For each place, the transition that gives it.
  std::vector<std::vector<Place>> queue_;  ///< By cost.
  std::vector<Place> order_;
  std::vector<Word> wanted_;
  std::vector<std::uint32_t> position_;  ///< For each transition, in `firings_`.
  std::vector<Firing> firings_;
  std::uint64_t work_ = 0;
};

}  // namespace ergon
