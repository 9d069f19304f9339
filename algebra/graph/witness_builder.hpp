#pragma once

#include <algorithm>

#include "algebra/graph/backward_search.hpp"
#include "algebra/graph/derivation.hpp"

namespace ergon {

/// Builds the witness of a yes that a BackwardSearch has found. For reachability it is a path to an accepting state.
/// For Büchi acceptance it is a path to an anchor, a node with an energy from which the search knows that a run can go
/// on accepting. From there it makes rounds through all acceptance sets, until one returns to its first node, the knot,
/// with no less energy. That round is the cycle.
template <class Weights>
class WitnessBuilder {
 public:
  using Goal = typename Derivation<Weights>::Goal;
  using Anchor = typename BackwardSearch<Weights>::Anchor;

  WitnessBuilder(const Automaton& model, const Question& question, const SearchGraph& graph, NeedRules<Weights> rules,
                 const Budget& budget)
      : model_(model),
        question_(question),
        graph_(graph),
        rules_(std::move(rules)),
        budget_(budget),
        home_(graph, rules_, budget) {}

  Witness build(const Rational& energy, const std::vector<Anchor>& anchors) {
    std::vector<Goal> goals;
    for (const auto& [node, need] : anchors) goals.push_back({node, need});
    for (Node node = 0; question_.objective == Objective::reach && node < graph_.node_count(); ++node) {
      if (question_.accepting[graph_.state(node)]) goals.push_back({node, Weights::at_least(0)});
    }
    const Node start = graph_.node(question_.from);
    home_.search({graph_.components().begin(), component_of(start) + 1}, goals);
    Walker walker(model_, question_, energy, budget_);
    Node knot = home_.follow(start, walker).node;
    Witness witness{{energy}, walker.take_steps(), {}};
    if (question_.objective == Objective::reach) return witness;

    component_ = *component_of(knot);
    std::erase_if(goals, [&](const Goal& goal) { return !component_.contains(goal.node); });
    while (true) {
      // Under a capacity a round may be unable to return to the knot with as much as it left with. The run then makes a
      // round to any anchor, which becomes part of the prefix, and tries again from there.
      Walker attempt = walker;
      if (make_round(knot, {{knot, Weights::needing(walker.energy())}}, attempt)) {
        witness.cycle = attempt.take_steps();
        return witness;
      }
      knot = make_round(knot, goals, walker).value();
      std::ranges::move(walker.take_steps(), std::back_inserter(witness.prefix));
    }
  }

 private:
  std::vector<Range>::const_iterator component_of(Node node) const {
    return std::ranges::partition_point(graph_.components(), [&](Range component) { return component.end <= node; });
  }

  /// Walks from `at` over an edge of each acceptance set, and then to one of the goals, whose node it returns. Each of
  /// these edges is taken with enough energy to reach a goal afterwards. Nothing if the walker has too little for that.
  std::optional<Node> make_round(Node at, std::vector<Goal> goals, Walker& walker) {
    home_.search({&component_, 1}, std::move(goals));
    if (!leg_) leg_.emplace(graph_, rules_, budget_);
    for (std::uint64_t mark = 1; (mark & question_.all_marks()) != 0; mark *= 2) {
      if ((marks_in(walker.steps()) & mark) != 0) continue;
      leg_->search({&component_, 1}, marked_edges(mark));
      if (Weights::afforded_by(walker.energy()) < leg_->need(at)) return std::nullopt;
      at = graph_.node(model_.edge(leg_->follow(at, walker).exit.value()).target);
    }
    return home_.follow(at, walker).node;
  }

  std::uint64_t marks_in(const std::vector<Step>& steps) const {
    std::uint64_t marks = 0;
    for_each_action(steps,
                    [&](const Take& step) { marks |= question_.marks_of(step.edge, model_.edge(step.edge).target); });
    return marks;
  }

  /// A goal for each edge of the component in this acceptance set: to take it, and arrive with what `home_` needs.
  std::vector<Goal> marked_edges(std::uint64_t mark) const {
    std::vector<Goal> goals;
    for (Node node = component_.begin; node < component_.end; ++node) {
      for (const Arc& arc : graph_.arcs()[node]) {
        if (home_.need(node).is_never() || !component_.contains(arc.to)) continue;
        if ((question_.marks_of(arc.edge, graph_.state(node)) & mark) == 0) continue;
        goals.push_back({arc.to, rules_.extend(arc.update, home_.need(node)), arc.edge, home_.need(node)});
      }
    }
    return goals;
  }

  const Automaton& model_;
  const Question& question_;
  const SearchGraph& graph_;
  NeedRules<Weights> rules_;
  const Budget& budget_;
  Range component_;
  Derivation<Weights> home_;                ///< Leads to the goals.
  std::optional<Derivation<Weights>> leg_;  ///< Leads over an edge of the next acceptance set.
};

}  // namespace ergon
