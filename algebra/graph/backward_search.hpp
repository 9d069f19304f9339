#pragma once

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>
#include <vector>

#include "algebra/graph/components.hpp"
#include "algebra/graph/guided_pass.hpp"
#include "algebra/graph/link_chains.hpp"
#include "algebra/graph/need_rules.hpp"
#include "models/automaton/question.hpp"

namespace ergon {

/// Least energies in one dimension, by pulling thresholds backward through the edges, one component at a time.
/// docs/one-dimension.md has the argument.
template <class Weights>
class BackwardSearch {
 public:
  using Number = typename Weights::Number;
  using Need = typename Weights::Need;

  /// With this much energy, a run from the node can meet every acceptance set and come to an anchor again.
  struct Anchor {
    Node node;
    Need need;
  };

  /// `limit` is the greatest need that the battery can meet, or never if there is no capacity. `on_bound` is told of
  /// needs that suffice for the question's start, as they are found.
  BackwardSearch(const SearchGraph& graph, const Weights& weights, const Question& question, Need limit,
                 const Budget& budget, std::function<void(const Need&)> on_bound = {})
      : weights_(weights),
        question_(question),
        budget_(budget),
        graph_(graph),
        rules_{&weights, std::move(limit)},
        needs_(graph, rules_, budget) {
    const Node wanted = graph_.node(question.from);
    if (wanted == no_node && !question.all_states) return;
    if (on_bound) needs_.watch(wanted, std::move(on_bound));
    for (const Range component : graph_.components()) {
      solve(component);
      if (question.all_states) continue;
      if (component.contains(wanted)) break;
      for (Node node = component.begin; node < component.end; ++node) needs_.assign(node, Need{});
    }
  }

  /// For the question's start, or for any state if it asks for all.
  Need least(StateId state) const { return graph_.node(state) == no_node ? Need{} : needs_.label(graph_.node(state)); }
  /// Recorded if a witness for Büchi acceptance is asked for. Every accepting run can be made to pass one.
  const std::vector<Anchor>& anchors() const { return anchors_; }
  ScanCounts scan_counts() const { return needs_.scan_counts() + (slack_ ? slack_->scan_counts() : ScanCounts{}); }
  std::uint64_t scans() const { return scan_counts().total(); }
  std::uint64_t jumps() const { return jumps_; }

 private:
  using Rules = NeedRules<Weights>;

  /// The same far above all guards, where each edge adds a constant: a label is a need less some huge amount.
  struct SlackRules : Rules {
    Need extend(Update update, const Need& need) const {
      const std::optional<Number> gain = this->weights->final_gain(update);
      return gain ? need - *gain : Need{};
    }
    static bool is_final(Update /*update*/, const Need& /*need*/) { return false; }
  };

  std::uint64_t marks_of(Node target, const Arc& arc) const {
    return question_.marks_of(arc.edge, graph_.state(target));
  }

  bool has_all_marks(Range component) const {
    std::uint64_t marks = 0;
    for (Node node = component.begin; node < component.end && marks != question_.all_marks(); ++node) {
      for (const Arc& arc : graph_.arcs()[node]) marks |= component.contains(arc.to) ? marks_of(node, arc) : 0;
    }
    return marks == question_.all_marks();
  }

  void solve(Range component) {
    for (Node node = component.begin; question_.objective == Objective::reach && node < component.end; ++node) {
      if (question_.accepting[graph_.state(node)]) needs_.assign(node, Weights::at_least(0));
    }
    const bool accepting = question_.objective == Objective::buchi && has_all_marks(component);
    const bool capped = !rules_.limit.is_never();
    pumps_win_ = accepting && !capped;
    needs_.open(component);
    settle();
    if (!accepting) return;

    // Without a capacity, once a component has one finite need, all its states have, and every gaining cycle is
    // accounted for.
    const auto is_hopeless = [&] { return !capped && needs_.label(component.begin).is_never(); };
    const std::uint64_t swept = scan_counts().swept;
    if (is_hopeless()) seed_gaining_cycle(component);
    if (capped) seed_full_batteries(component);
    if (is_hopeless()) {
      seed_even_cycles(component, *slack_);
      // The queue would lose its way as it did in finding the potential. Where it did not, it is quicker than a heap.
      if (scan_counts().swept > swept) follow_potential(component);
    } else {
      seed_even_cycles(component, needs_);
    }
    settle();
  }

  void follow_potential(Range component) {
    pull_by_potential(graph_, component, rules_, *slack_, needs_, budget_);
    needs_.open(component);
  }

  void settle() {
    while (const auto pause = needs_.run()) jump(pause->node, pause->cycle);
  }

  void jump(Node node, const std::vector<const Arc*>& backward_cycle) {
    ++jumps_;
    Need need = rules_.gains(backward_cycle, budget_);
    if (pumps_win_) return anchor(node, std::move(need));
    needs_.seed(node, std::move(need));
  }

  void anchor(Node node, Need need) {
    if (question_.witness) anchors_.push_back({node, need});
    if (need < needs_.label(node)) needs_.seed(node, std::move(need));
  }

  /// Under a capacity, a cycle that does not lose can be raised until it passes a state with a full battery. So the
  /// task is the largest set of states that lead from a full battery, through all sets, to a full battery in the set.
  void seed_full_batteries(Range component) {
    if (!scratch_) scratch_.emplace(graph_, rules_, budget_);
    std::vector<Node> full(component.size());
    std::iota(full.begin(), full.end(), component.begin);
    for (std::size_t removed = 1, round = 1; removed > 0 && !full.empty(); ++round) {
      std::vector<std::pair<Node, Need>> goals;
      for (const Node node : full) goals.emplace_back(node, rules_.limit);
      pull_inside(component, goals);
      // A long cycle that is broken in one place would otherwise lose only a few states in each round.
      if (round > 1 && std::has_single_bit(round) && drop_off_cycles(component, full)) continue;
      for (std::uint64_t mark = 1; (mark & question_.all_marks()) != 0; mark *= 2) {
        goals.clear();
        for (Node node = component.begin; node < component.end; ++node) {
          for (const Arc& arc : graph_.arcs()[node]) {
            if (scratch_->label(node).is_never() || !component.contains(arc.to) || (marks_of(node, arc) & mark) == 0)
              continue;
            goals.emplace_back(arc.to, rules_.extend(arc.update, scratch_->label(node)));
          }
        }
        pull_inside(component, goals);
      }
      removed = std::erase_if(full, [&](Node node) { return scratch_->label(node).is_never(); });
    }
    for (const Node node : full) anchor(node, rules_.limit);
    settle();
  }

  /// An accepting run stays among the nodes that lead to a full battery, and so in one of their components. Returns
  /// whether any node was in none with every acceptance set.
  bool drop_off_cycles(Range component, std::vector<Node>& full) {
    const auto for_each_usable = [&](const auto& visit) {
      for (Node node = component.begin; node < component.end; ++node) {
        for (const Arc& arc : graph_.arcs()[node]) {
          if (component.contains(arc.to) && !scratch_->label(node).is_never() &&
              !rules_.extend(arc.update, scratch_->label(node)).is_never())
            visit(node - component.begin, arc.to - component.begin, marks_of(node, arc));
        }
      }
    };
    const Components parts(
        Adjacency<Node>(component.size(),
                        [&](const auto& add) {
                          for_each_usable([&](Node from, Node to, std::uint64_t /*marks*/) { add(from, to); });
                        }),
        budget_);
    std::vector<std::uint64_t> met(parts.count());
    for_each_usable([&](Node from, Node to, std::uint64_t marks) {
      met[parts.of(from)] |= parts.of(from) == parts.of(to) ? marks : 0;
    });
    return std::erase_if(full,
                         [&](Node node) { return met[parts.of(node - component.begin)] != question_.all_marks(); }) > 0;
  }

  void pull_inside(Range component, const std::vector<std::pair<Node, Need>>& goals) {
    for (Node node = component.begin; node < component.end; ++node) scratch_->assign(node, Need{});
    for (const auto& [node, need] : goals) scratch_->assign(node, std::min(need, scratch_->label(node)));
    scratch_->open(component);
    while (const auto pause = scratch_->run()) scratch_->seed(pause->node, rules_.gains(pause->cycle, budget_));
  }

  /// Finds a cycle that gains at high energies and settles the component from it. If there is none, `slack_` holds a
  /// potential that proves it.
  void seed_gaining_cycle(Range component) {
    if (!seed_steep_cycle(component)) {
      if (!slack_) slack_.emplace(graph_, SlackRules{rules_}, budget_);
      for (Node node = component.begin; node < component.end; ++node) slack_->assign(node, Need{});
      slack_->assign(component.begin, Weights::at_least(0));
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
    constexpr Node look_ahead = 8;
    LargeVector<TimedLink> links;
    LargeVector<Need> offsets;
    LargeVector<std::uint64_t> marks;
    links.reserve(component.size());
    offsets.reserve(component.size());
    for (Node target = component.begin; target < component.end; ++target) {
      budget_.check();
      for (const Arc& arc : graph_.arcs()[std::min(target + look_ahead, component.end - 1)]) {
        __builtin_prefetch(&potential.label(arc.to));
        __builtin_prefetch(&needs_.label(arc.to));
      }
      for (const Arc& arc : graph_.arcs()[target]) {
        if (!component.contains(arc.to) || potential.label(arc.to).is_never() || potential.label(target).is_never())
          continue;
        const Number& base = potential.label(arc.to).bound();
        const Need keeps = weights_.keeps(arc.update, potential.label(arc.to), potential.label(target));
        if (keeps.is_never() || !(keeps < needs_.label(arc.to))) continue;
        links.push_back({arc.to - component.begin, target - component.begin, static_cast<std::uint32_t>(links.size())});
        offsets.push_back(keeps - base);
        marks.push_back(marks_of(target, arc));
      }
    }
    if (links.empty()) return;

    std::vector<std::pair<Node, Need>> seeds;
    const auto earlier = [&](std::uint32_t a, std::uint32_t b) { return offsets[a] < offsets[b]; };
    const bool is_one_loop = component.size() == 1 && links.size() == 1 && marks.front() == question_.all_marks();
    for (const auto [index, link] : is_one_loop ? std::vector<FirstCycle>(1)
                                                : first_cycles_over_chains(component.size(), std::move(links), marks,
                                                                           question_.all_marks(), earlier, budget_)) {
      const Node node = component.begin + index;
      seeds.emplace_back(node, offsets[link] + potential.label(node).bound());
    }
    for (auto& [node, need] : seeds) anchor(node, std::move(need));
  }

  const Weights& weights_;
  const Question& question_;
  const Budget& budget_;
  const SearchGraph& graph_;
  Rules rules_;
  Relaxation<Rules> needs_;
  std::optional<Relaxation<SlackRules>> slack_;
  std::optional<Relaxation<Rules>> scratch_;
  std::optional<PathFinder> paths_;
  bool pumps_win_ = false;  ///< Whether any gaining cycle of the open component gives an accepting run.
  std::vector<Anchor> anchors_;
  std::uint64_t jumps_ = 0;
};

}  // namespace ergon
