#pragma once

#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "algebra/graph/need_rules.hpp"
#include "algebra/graph/walker.hpp"

namespace ergon {

/// A backward search that remembers how each need came about, so that a run can follow the reasons to a goal. A reason
/// is one edge, or a gaining cycle to repeat. Old reasons are kept when a need improves, and each refers to an earlier
/// one. So a run can pump a cycle until it meets the node's older, higher need, and following reasons always ends.
template <class Weights>
class Derivation {
 public:
  using Need = typename Weights::Need;

  /// To be at `node` with `need`. If there is an `exit`, the run takes that edge at the end and arrives with `after`.
  struct Goal {
    Node node;
    Need need;
    std::optional<EdgeId> exit{};
    Need after{};
  };

  Derivation(const SearchGraph& graph, const NeedRules<Weights>& rules, const Budget& budget)
      : rules_(rules), budget_(budget), needs_(graph, {rules, this}, budget), reason_of_(graph.node_count()) {}
  Derivation(const Derivation&) = delete;
  Derivation& operator=(const Derivation&) = delete;

  /// Forgets earlier searches in these components. The goals lie in them.
  void search(std::span<const Range> components, std::vector<Goal> goals) {
    reasons_.clear();
    goals_ = std::move(goals);
    for (Node node = components.front().begin; node < components.back().end; ++node) needs_.assign(node, Need{});
    for (std::size_t i = 0; i < goals_.size(); ++i) {
      if (!(goals_[i].need < needs_.label(goals_[i].node))) continue;
      needs_.assign(goals_[i].node, goals_[i].need);
      record(goals_[i].node, {goals_[i].need, {}, i});
    }
    for (const Range component : components) {
      needs_.open(component);
      while (const auto pause = needs_.run()) {
        Reason reason{rules_.gains(pause->cycle, budget_), {}, reason_of_[pause->node], true};
        for (auto arc = pause->cycle.rbegin(); arc != pause->cycle.rend(); ++arc) reason.edges.push_back((*arc)->edge);
        needs_.seed(pause->node, reason.need);
        record(pause->node, std::move(reason));
      }
    }
  }

  const Need& need(Node node) const { return needs_.label(node); }

  /// Walks from a node whose need the walker meets, and returns the goal at which it arrives.
  const Goal& follow(Node node, Walker& walker) const {
    const auto enough = Weights::rational_part;
    const Reason* reason = &reasons_[reason_of_[node]];
    for (; !reason->edges.empty(); reason = &reasons_[reason->next]) {
      const Need& next = reasons_[reason->next].need;
      if (reason->repeats && Weights::afforded_by(walker.energy()) < next) walker.pump(reason->edges, enough(next));
      if (!reason->repeats)
        walker.walk(reason->edges, walker.has_choice(reason->edges.front()) ? enough(next) : Threshold::always());
    }
    const Goal& goal = goals_[reason->next];
    if (goal.exit) walker.walk({&*goal.exit, 1}, enough(goal.after));
    return goal;
  }

 private:
  /// Why `need` suffices: taking the edges once or, if it `repeats`, as often as it takes, meets the need of the reason
  /// numbered `next`. A reason without edges is the end of a chain, and its `next` is the number of a goal.
  struct Reason {
    Need need;
    std::vector<EdgeId> edges;
    std::size_t next;
    bool repeats = false;
  };

  struct RecordingRules : NeedRules<Weights> {
    Derivation* owner;
    void derive(Node target, const Arc& arc, const Need& need) const {
      owner->record(arc.to, {need, {arc.edge}, owner->reason_of_[target]});
    }
  };

  void record(Node node, Reason reason) {
    reason_of_[node] = reasons_.size();
    reasons_.push_back(std::move(reason));
  }

  NeedRules<Weights> rules_;
  const Budget& budget_;
  Relaxation<RecordingRules> needs_;
  std::vector<Goal> goals_;
  std::deque<Reason> reasons_;
  std::vector<std::size_t> reason_of_;
};

}  // namespace ergon
