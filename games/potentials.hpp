#pragma once

#include <algorithm>
#include <type_traits>
#include <vector>

#include "core/adjacency.hpp"
#include "core/budget.hpp"
#include "games/fixed_integer.hpp"
#include "games/wide_integer.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// Value iteration that raises a whole set of states at once, by Dijkstra's algorithm on reduced costs (Schewe; and
/// Cadilhac, Casares and Ohlmann). A round touches only the states that rise. No cycle may cost exactly 0.
///
/// It ends: credits stay below the true ones, each round raises some by at least 1, and a finite one is the cost of a
/// simple path from a state whose credit is still 0.
///
/// `Number` is a `FixedInteger` or `WideInteger`. `Cost` is a number, or a pointer to one that many edges can share.
template <class Number, class Cost>
class Potentials {
 public:
  template <class CostOf>
  Potentials(const Automaton& model, const CostOf& cost_of, const Budget& budget)
      : budget_(budget), nodes_(model.state_count()), choice_(model.state_count(), no_edge) {
    const auto arcs = [&](bool backward) {
      return Adjacency<Arc>(model.state_count(), [&](auto add) {
        for (EdgeId id = 0; id < model.edge_count(); ++id) {
          const auto [source, target] = model.edge(id);
          add(backward ? target : source, Arc{cost_of(id), backward ? source : target, id});
        }
      });
    };
    out_ = arcs(false);
    in_ = arcs(true);
    for (StateId state = 0; state < model.state_count(); ++state) nodes_[state].adversary = model.adversary()[state];
  }

  void solve() {
    for (StateId state = 0; state < nodes_.size(); ++state) suspect(state);
    while (!suspects_.empty()) {
      budget_.count("rounds");
      ++rounds_;
      sort_if_many(suspects_, [](const Node& node) { return node.suspected; });
      for (const StateId state : suspects_) {
        nodes_[state].suspected = false;
        if (nodes_[state].phase == Phase::resting && !is_supported(state)) start_rising(state);
      }
      suspects_.clear();
      gather();
      sort_if_many(rising_, [](const Node& node) { return node.phase == Phase::rising; });
      lift();
      conclude();
    }
  }

  bool wins(StateId state) const { return nodes_[state].phase != Phase::lost; }
  /// For a state that A wins.
  const Number& credit(StateId state) const { return nodes_[state].credit; }

  /// The owner's best edge.
  EdgeId choice(StateId state) const {
    const Node& node = nodes_[state];
    if (node.phase == Phase::lost) return choice_[state];
    if (!node.adversary) return node.support;
    const auto need = [&](const Arc& arc) {
      Number sum{};
      set_sum(sum, arc.cost(), nodes_[arc.other].credit);
      return sum;
    };
    return std::ranges::max_element(out_[state], std::less<>(), need)->edge;
  }

  std::uint64_t rounds() const { return rounds_; }

 private:
  struct Arc {
    Cost stored{};
    StateId other = 0;
    EdgeId edge = 0;

    const Number& cost() const {
      if constexpr (std::is_pointer_v<Cost>) {
        return *stored;
      } else {
        return stored;
      }
    }
  };
  enum class Phase : std::uint8_t { resting, rising, lifted, lost };
  struct Node {
    Number credit{};
    Number raised{};  ///< The best offer of a new credit while it is rising, and the outcome once it is lifted.
    EdgeId support = no_edge;  ///< For A, an edge that the credit pays for.
    std::uint32_t open = 0;    ///< The edges still to be settled.
    Phase phase = Phase::resting;
    bool adversary = false;
    bool suspected = false;
    bool offered = false;
  };
  struct Offer {
    Number rise{};
    StateId state = 0;
  };
  static constexpr auto is_dearer = [](const Offer& a, const Offer& b) { return a.rise > b.rise; };

  /// A number with the sign of the amount by which the source's credit falls short on an edge.
  static std::int64_t shortfall(const Node& source, const Arc& arc, const Node& target) {
    return compare_sum(arc.cost(), target.credit, source.credit);
  }

  /// Sorts a list that holds at least a sixteenth of all states, by collecting it afresh in one pass. Its states and
  /// their arcs are then read in the order of memory. For a shorter list the pass would cost more than it saves.
  template <class IsMember>
  void sort_if_many(std::vector<StateId>& states, IsMember is_member) const {
    constexpr std::size_t sparse = 16;
    if (states.size() * sparse < nodes_.size()) return;
    states.clear();
    for (StateId state = 0; state < nodes_.size(); ++state) {
      if (is_member(nodes_[state])) states.push_back(state);
    }
  }

  void suspect(StateId state) {
    if (!std::exchange(nodes_[state].suspected, true)) suspects_.push_back(state);
  }

  void start_rising(StateId state) {
    nodes_[state].phase = Phase::rising;
    rising_.push_back(state);
  }

  /// Whether a state's credit pays for all its edges, if it is B's, or for one, if it is A's. For A, an edge into a
  /// rising state needs some slack to count: without any, it will fall short as soon as that state has risen.
  bool is_supported(StateId state) {
    Node& node = nodes_[state];
    if (node.adversary) {
      return !out_[state].empty() && std::ranges::all_of(out_[state], [&](const Arc& arc) {
        return shortfall(node, arc, nodes_[arc.other]) <= 0;
      });
    }
    bool found = false;
    Number least = std::move(spare_);
    for (const Arc& arc : out_[state]) {
      const Node& target = nodes_[arc.other];
      const std::int64_t lack = compare_sum(arc.cost(), target.credit, found ? least : node.credit);
      if (lack > 0 || target.phase == Phase::lost || (lack == 0 && (found || target.phase == Phase::rising))) continue;
      set_sum(least, arc.cost(), target.credit);
      node.support = arc.edge;
      found = true;
    }
    spare_ = std::move(least);
    return found;
  }

  /// Closes the rising set: a state joins if the edge that it relies on has no slack and leads into the set. For B that
  /// is any edge. For A it is her `support`, unless she finds another.
  void gather() {
    for (std::size_t next = 0; next < rising_.size(); ++next) {
      budget_.check();
      prefetch(rising_, next, in_);
      const Node& target = nodes_[rising_[next]];
      for (const Arc& arc : in_[rising_[next]]) {
        const Node& source = nodes_[arc.other];
        if (source.phase != Phase::resting || (!source.adversary && source.support != arc.edge)) continue;
        if (shortfall(source, arc, target) == 0 && (source.adversary || !is_supported(arc.other))) {
          start_rising(arc.other);
        } else {
          suspect(arc.other);
        }
      }
    }
  }

  /// Finds how far each rising state must rise. Every cycle that stays in the set loses, so A has to leave it some
  /// time, and the rise is the sum of the shortfalls on the way out. That is Dijkstra's algorithm for two players: A's
  /// state takes its cheapest offer, and B's takes the dearest once all its edges without slack are settled. `floor` is
  /// the latest offer taken from the queue, and no later one is lower.
  void lift() {
    for (std::size_t next = 0; next < rising_.size(); ++next) {
      prefetch(rising_, next, out_);
      const StateId state = rising_[next];
      Node& node = nodes_[state];
      node.open = 0;
      node.offered = false;
      for (const Arc& arc : out_[state]) {
        const Node& target = nodes_[arc.other];
        if (target.phase == Phase::resting) {
          improve(node, arc, target.credit);
        } else if (node.adversary ? shortfall(node, arc, target) >= 0 : target.phase != Phase::lost) {
          ++node.open;
        }
      }
      if (node.open == 0 && node.offered) {
        make_ready(state);
      } else if (node.offered && !node.adversary) {
        enqueue(state);
      }
    }
    Number floor{};
    for (std::size_t next = 0; next < ready_.size() || !offers_.empty();) {
      if (next < ready_.size()) {
        prefetch(ready_, next, in_);
        settle(ready_[next++], floor);
        continue;
      }
      std::ranges::pop_heap(offers_, is_dearer);
      floor = std::move(offers_.back().rise);
      if (nodes_[offers_.back().state].phase == Phase::rising) make_ready(offers_.back().state);
      offers_.pop_back();
    }
    ready_.clear();
  }

  /// Offers a state what an edge needs if its target has the credit `beyond`. Returns whether the owner prefers that.
  static bool improve(Node& node, const Arc& arc, const Number& beyond) {
    if (std::exchange(node.offered, true)) {
      const std::int64_t change = compare_sum(arc.cost(), beyond, node.raised);
      if (node.adversary ? change <= 0 : change >= 0) return false;
    }
    set_sum(node.raised, arc.cost(), beyond);
    node.support = arc.edge;
    return true;
  }

  void enqueue(StateId state) {
    Offer& offer = offers_.emplace_back();
    offer.state = state;
    set_difference(offer.rise, nodes_[state].raised, nodes_[state].credit);
    std::ranges::push_heap(offers_, is_dearer);
  }

  void make_ready(StateId state) {
    nodes_[state].phase = Phase::lifted;
    ready_.push_back(state);
  }

  /// Passes the final rise of a state on to its predecessors. One of A's is final at once, without going through the
  /// queue, if all its edges are settled or its offer is at most `floor`.
  void settle(StateId state, const Number& floor) {
    const Node& target = nodes_[state];
    for (const Arc& arc : in_[state]) {
      Node& source = nodes_[arc.other];
      if (source.phase != Phase::rising) continue;
      const bool improved = improve(source, arc, target.raised);
      if (source.adversary) {
        if (shortfall(source, arc, target) >= 0 && --source.open == 0) make_ready(arc.other);
      } else if (--source.open == 0 || (improved && compare_sum(floor, source.credit, source.raised) >= 0)) {
        make_ready(arc.other);
      } else if (improved) {
        enqueue(arc.other);
      }
    }
  }

  /// Ends a round. From a rising state that was never lifted A cannot get out, and B keeps the play on cycles that
  /// lose, so it is lost. So is each state of B with an edge to a lost one. Lifted states take their new credit.
  void conclude() {
    std::vector<StateId> lost;
    for (const StateId state : rising_) {
      if (nodes_[state].phase != Phase::rising) continue;
      lost.push_back(state);
      for (const Arc& arc : out_[state]) {
        const Node& target = nodes_[arc.other];
        if (target.phase == Phase::rising && shortfall(nodes_[state], arc, target) >= 0) choice_[state] = arc.edge;
      }
    }
    for (const StateId state : lost) nodes_[state].phase = Phase::lost;
    for (const StateId state : rising_) {
      Node& node = nodes_[state];
      if (node.phase == Phase::lost) continue;
      std::ranges::swap(node.credit, node.raised);
      node.phase = Phase::resting;
      if (node.adversary) suspect(state);
    }
    rising_.clear();
    for (std::size_t next = 0; next < lost.size(); ++next) {
      for (const Arc& arc : in_[lost[next]]) {
        Node& source = nodes_[arc.other];
        if (source.phase == Phase::lost) continue;
        suspect(arc.other);
        if (!source.adversary) continue;
        source.phase = Phase::lost;
        choice_[arc.other] = arc.edge;
        lost.push_back(arc.other);
      }
    }
  }

  /// Starts the loads for later entries of a queue. Each address comes from the load before, so there are three stages:
  /// where a state's arcs begin, the arcs, and the nodes at the other ends of the first few.
  void prefetch(const std::vector<StateId>& queue, std::size_t next, const Adjacency<Arc>& arcs) const {
    constexpr std::size_t stage = 3;
    if (next + 3 * stage < queue.size()) arcs.prefetch_start(queue[next + 3 * stage]);
    if (next + 2 * stage < queue.size()) arcs.prefetch_items(queue[next + 2 * stage]);
    if (next + stage >= queue.size()) return;
    __builtin_prefetch(&nodes_[queue[next + stage]]);
    const auto ahead = arcs[queue[next + stage]];
    for (const Arc& arc : ahead.first(std::min<std::size_t>(4, ahead.size()))) __builtin_prefetch(&nodes_[arc.other]);
  }

  const Budget& budget_;
  Adjacency<Arc> out_;
  Adjacency<Arc> in_;
  LargeVector<Node> nodes_;
  std::vector<EdgeId> choice_;  ///< For B in a lost state.
  std::vector<StateId> suspects_;
  std::vector<StateId> rising_;
  std::vector<StateId> ready_;
  std::vector<Offer> offers_;  ///< A heap, with the least rise on top.
  Number spare_{};             ///< Storage that `is_supported` uses again and again.
  std::uint64_t rounds_ = 0;
};

}  // namespace ergon
