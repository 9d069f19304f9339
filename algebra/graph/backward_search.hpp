#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "ergon/algebra/graph/first_cycles.hpp"
#include "ergon/algebra/graph/relaxation.hpp"
#include "ergon/algebra/model/question.hpp"

namespace ergon {

/// Least energies in one dimension, by pulling thresholds backward through the edges, one component at a time.
/// docs/algorithms.md has the argument.
template <class Weights>
class BackwardSearch {
 public:
  using Number = typename Weights::Number;
  using Need = typename Weights::Need;

  /// With this much energy the state lies on a cycle that gains inside an accepting component, or on an accepting
  /// cycle that does not lose. Every accepting infinite run can be turned into one through such a state.
  struct Anchor {
    StateId state;
    Need need;
  };

  BackwardSearch(const Automaton& model, const Weights& weights, const Question& question, const Budget& budget)
      : weights_(weights),
        question_(question),
        budget_(budget),
        graph_(model, Direction::backward, members(question.accepting), budget),
        needs_(graph_, NeedRules{&weights}, budget) {
    const Node wanted = graph_.node(question.from);
    if (wanted == no_node && !question.all_states) return;
    for (const Range component : graph_.components()) {
      solve(component);
      if (question.all_states) continue;
      if (component.contains(wanted)) break;
      for (Node node = component.begin; node < component.end; ++node) needs_.assign(node, Need{});
    }
  }

  /// For the question's start, or for any state if it asks for all.
  Need least(StateId state) const { return graph_.node(state) == no_node ? Need{} : needs_.label(graph_.node(state)); }
  /// Recorded if a witness for Büchi acceptance is asked for.
  const std::vector<Anchor>& anchors() const { return anchors_; }
  std::uint64_t scans() const { return needs_.scans() + (slack_ ? slack_->scans() : 0); }
  std::uint64_t jumps() const { return jumps_; }

 private:
  struct NeedRules {
    using Label = Need;
    const Weights* weights;

    static bool reached(const Need& need) { return !need.is_never(); }
    static bool better(const Need& a, const Need& b) { return a < b; }
    static bool halts(Node /*node*/, const Need& /*need*/) { return false; }
    Need extend(Update update, const Need& need) const { return weights->pull(update, need); }
    bool is_final(Update update, const Need& need) const { return weights->is_domain(update, need); }
  };

  /// The same far above all guards, where each edge adds a constant: a label is a need less some huge amount.
  struct SlackRules : NeedRules {
    Need extend(Update update, const Need& need) const {
      const std::optional<Number> gain = this->weights->final_gain(update);
      return gain ? need - *gain : Need{};
    }
    static bool is_final(Update /*update*/, const Need& /*need*/) { return false; }
  };

  static std::vector<StateId> members(const StateSet& set) {
    std::vector<StateId> states;
    for (StateId state = 0; state < set.size(); ++state) {
      if (set[state]) states.push_back(state);
    }
    return states;
  }

  bool accepts(Node node) const { return question_.accepting[graph_.state(node)]; }

  void solve(Range component) {
    Node accepting = no_node;
    for (Node node = component.begin; node < component.end; ++node) {
      if (!accepts(node)) continue;
      accepting = node;
      if (question_.objective == Objective::reach) needs_.assign(node, Weights::at_least(0));
    }
    anchoring_ = question_.objective == Objective::buchi && accepting != no_node;
    needs_.open(component);
    settle();
    if (!anchoring_) return;

    // Once a component has one finite need, all its states have, and every gaining cycle is accounted for.
    if (needs_.label(accepting).is_never()) seed_gaining_cycle(component, accepting);
    if (needs_.label(accepting).is_never()) {
      seed_even_cycles(component, *slack_);
    } else {
      seed_even_cycles(component, needs_);
    }
  }

  void settle() {
    while (const auto pause = needs_.run()) jump(pause->node, pause->cycle);
  }

  /// From wherever a cycle gains it gives any amount, so its state needs no more than that.
  void jump(Node node, const std::vector<const Arc*>& backward_cycle) {
    cycle_.clear();
    for (auto arc = backward_cycle.rbegin(); arc != backward_cycle.rend(); ++arc) cycle_.push_back((*arc)->update);
    ++jumps_;
    anchor(node, weights_.gains(cycle_, budget_));
  }

  void anchor(Node node, Need need) {
    if (anchoring_ && question_.witness) anchors_.push_back({graph_.state(node), need});
    needs_.seed(node, std::move(need));
  }

  /// Finds a cycle that gains at high energies and settles the component from it. If there is none, `slack_` holds a
  /// potential that proves it.
  void seed_gaining_cycle(Range component, Node start) {
    if (!seed_steep_cycle(component)) {
      if (!slack_) slack_.emplace(graph_, SlackRules{{&weights_}}, budget_);
      for (Node node = component.begin; node < component.end; ++node) slack_->assign(node, Need{});
      slack_->assign(start, Weights::at_least(0));
      slack_->open(component);
      if (const auto pause = slack_->run()) jump(pause->node, pause->cycle);
    }
    settle();
  }

  /// Any cycle through an edge whose gain has no bound gains at high energies. A loop is the cheapest to compose.
  bool seed_steep_cycle(Range component) {
    const Arc* steep = nullptr;
    Node origin = no_node;
    for (Node node = component.begin; node < component.end; ++node) {
      for (const Arc& arc : graph_.arcs()[node]) {
        if (!component.contains(arc.to) || weights_.final_gain(arc.update)) continue;
        if (steep == nullptr || arc.to == node) std::tie(steep, origin) = std::pair(&arc, node);
      }
    }
    if (steep == nullptr) return false;
    if (!paths_) paths_.emplace(graph_);
    std::vector<const Arc*> cycle =
        paths_->find(steep->to, component, [&](Node node) { return node == origin; }).value();
    cycle.push_back(steep);
    jump(steep->to, cycle);
    return true;
  }

  /// A cycle that breaks even below a settled potential keeps one distance from it all the way round. So each edge
  /// has a least offset from the potential at which it keeps that offset, and the task is to find the least offsets at
  /// which such edges form accepting cycles.
  template <class Potential>
  void seed_even_cycles(Range component, const Potential& potential) {
    LargeVector<TimedLink> links;
    LargeVector<Need> offsets;
    links.reserve(component.size());
    offsets.reserve(component.size());
    for (Node target = component.begin; target < component.end; ++target) {
      budget_.check();
      for (const Arc& arc : graph_.arcs()[target]) {
        if (!component.contains(arc.to)) continue;
        const Number& base = potential.label(arc.to).bound();
        const Need keeps = weights_.keeps(arc.update, potential.label(target).bound() - base);
        if (keeps.is_never() || !(keeps < needs_.label(arc.to))) continue;
        links.push_back({arc.to - component.begin, target - component.begin, static_cast<std::uint32_t>(links.size())});
        offsets.push_back(keeps - base);
      }
    }
    if (links.empty()) return;

    std::vector<std::pair<Node, Need>> seeds;
    for (const auto [index, link] : first_cycles(component, std::move(links), offsets)) {
      const Node node = component.begin + index;
      seeds.emplace_back(node, offsets[link] + potential.label(node).bound());
    }
    for (auto& [node, need] : seeds) anchor(node, std::move(need));
    settle();
  }

  std::vector<FirstCycle> first_cycles(Range component, LargeVector<TimedLink> links,
                                       const LargeVector<Need>& offsets) {
    if (component.size() == 1) {
      return {{0, static_cast<std::uint32_t>(std::min_element(offsets.begin(), offsets.end()) - offsets.begin())}};
    }
    std::vector<bool> accepting(component.size());
    for (Node node = component.begin; node < component.end; ++node) accepting[node - component.begin] = accepts(node);
    return first_accepting_cycles(
        accepting, std::move(links), [&](std::uint32_t a, std::uint32_t b) { return offsets[a] < offsets[b]; },
        budget_);
  }

  const Weights& weights_;
  const Question& question_;
  const Budget& budget_;
  SearchGraph graph_;
  Relaxation<NeedRules> needs_;
  std::optional<Relaxation<SlackRules>> slack_;
  std::optional<PathFinder> paths_;
  bool anchoring_ = false;  ///< Whether the open component may hold the cycle of an accepting run.
  std::vector<Anchor> anchors_;
  std::vector<Update> cycle_;
  std::uint64_t jumps_ = 0;
};

}  // namespace ergon
