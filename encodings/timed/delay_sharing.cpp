#include <deque>
#include <tuple>

#include "encodings/timed/clock_graph.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {

/// Adds the runs that share the time between two points among several locations. docs/timed-estimates.md has an
/// example.
///
/// The best such run waits at ever steeper rates. The weights of the jumps between two waits make the energy go up and
/// down, and its lowest value there is the "dip". The run times each change of rate so that the dip is exactly 0. So
/// the energy determines the time, and one number is enough for both:
///  - when charging at rate r, it is the energy if all remaining time were spent at r;
///  - when draining at rate r, it is the energy if all time so far had cost r, and were given back.
/// Changing the rate is then a piecewise affine energy function.
class DelaySharing {
 public:
  DelaySharing(ClockGraph& graph, std::size_t repetitions, unsigned sets)
      : graph_(graph),
        edges_(edges_by_state(graph.automaton_)),
        highest_(graph.points_.size()),
        deepest_(graph.points_.size()) {
    // Two bounds for each point keep the number of phases finite.
    //
    // `highest_` bounds a phase's height. Jumps that form a gaining cycle give any energy in no time, and need no
    // sharing. Without such a cycle, a path gains at most the best weight of each state, once for each state of the
    // property.
    //
    // `deepest_` bounds the number of steps to a phase. A wait that no deeper dip follows can be left out, so a phase
    // depends only on the last two paths between waits, and the wait before those also starts a sharing at depth 0.
    // Those paths are simple, but for one detour for each acceptance set. So each state of the product is allowed
    // `sets` + 3 times: for the detours, the two paths, and a change of rate.
    for (StateId state = 0; state < edges_.node_count(); ++state) {
      Rational gain;
      for (const EdgeId edge : edges_[state]) gain = std::max(gain, graph.meanings_[edge].spans ? weight(edge) : 0);
      highest_[graph.nodes_[state].point] += gain * repetitions;
      deepest_[graph.nodes_[state].point] += repetitions * (sets + 3);
    }
  }

  bool run() {
    constexpr std::size_t most_phases = 2'000'000;
    for (StateId state = 0; state < edges_.node_count(); ++state) {
      const Rational& rate = graph_.rate(state);
      if (!may_wait(state) || rate == 0 || !has_spanning_edge(state)) continue;
      const Update update = graph_.automaton_.add_shift(rate > 0 ? rate * graph_.span(state) : 0);
      graph_.add_edge(state, state_of({state, rate, 0, std::nullopt, false}, 0), update, {Kind::first_wait});
    }
    for (; !waiting_.empty() && numbers_.size() < most_phases; waiting_.pop_front()) {
      graph_.budget_.check();
      const auto& [phase, state, depth] = waiting_.front();
      expand(phase, state, depth);
    }
    graph_.explore();
    return waiting_.empty();
  }

 private:
  using Kind = ClockGraph::Meaning::Kind;

  /// A state in the midst of a sharing: the run is in `base`, and its latest wait was at `rate`. `changed` says that
  /// there has been a change of rate, without which the plain delay does as well.
  struct Phase {
    StateId base;
    Rational rate;
    Rational height;                ///< Above the deepest dip since the last wait, or, when charging, the first.
    std::optional<Rational> slack;  ///< When draining after a change of rate, the real energy without more waiting.
    bool changed;

    friend std::strong_ordering operator<=>(const Phase&, const Phase&) = default;
  };

  Rational weight(EdgeId edge) const { return graph_.automaton_.shift_of(graph_.automaton_.update(edge)).value(); }

  bool has_spanning_edge(StateId state) const {
    return std::ranges::any_of(edges_[state], [&](EdgeId edge) { return graph_.meanings_[edge].spans; });
  }

  /// A wait may be of any length, so where delays are tracked, time must have passed already.
  bool may_wait(StateId state) const {
    const ClockGraph::NodeData& node = graph_.nodes_[state];
    return graph_.next_point(node.point) != node.point && node.delayed == graph_.options_.tracks_delay &&
           std::ranges::any_of(edges_[state], [&](EdgeId edge) { return graph_.meanings_[edge].kind == Kind::delay; });
  }

  StateId state_of(const Phase& phase, std::size_t depth) {
    const auto [entry, fresh] = numbers_.try_emplace(phase, 0);
    if (fresh) {
      ClockGraph::NodeData node = graph_.nodes_[phase.base];
      node.sharing = true;
      const std::string slack = phase.slack ? "/" + to_string(*phase.slack) : "";
      entry->second = graph_.add_state(
          node, "[" + to_string(phase.rate) + "^" + to_string(phase.height) + slack + (phase.changed ? "]*" : "]"));
      waiting_.emplace_back(phase, entry->second, depth);
    }
    return entry->second;
  }

  /// The energy above `height` stands for time at the old rate. That time is now spent at the new one, so this part is
  /// multiplied by the ratio of the rates. At most the whole span can be traded, and beyond that the slope is 1.
  Update change_of_rate(const Phase& phase, const Rational& rate) {
    const Rational slope = rate / phase.rate;
    const Rational whole = abs(phase.rate) * graph_.span(phase.base);
    return graph_.automaton_.add_function(
        Function(Piecewise<Affine>({{Threshold::at_least(phase.height), {slope, phase.height * (1 - slope)}},
                                    {Threshold::at_least(phase.height + whole), Affine::shift(whole * (slope - 1))}},
                                   {})));
  }

  void expand(const Phase& phase, StateId state, std::size_t depth) {
    const ClockGraph::NodeData node = graph_.nodes_[phase.base];
    const bool charging = phase.rate > 0;
    if (phase.changed) finish(phase, state);
    if (depth > deepest_[node.point]) return;

    const Rational rate = graph_.rate(phase.base);
    if (may_wait(phase.base) && (charging ? rate > phase.rate : rate < phase.rate && phase.height > 0)) {
      const Phase next = charging ? Phase{phase.base, rate, phase.height, std::nullopt, true}
                                  : Phase{phase.base, rate, 0, phase.height, true};
      graph_.add_edge(state, state_of(next, depth + 1), change_of_rate(phase, rate), {Kind::next_wait});
    }
    for (const EdgeId edge : edges_[phase.base]) {
      const ClockGraph::Meaning meaning = graph_.meanings_[edge];
      Phase next = phase;
      next.base = graph_.automaton_.edge(edge).target;
      if (!meaning.spans && (meaning.kind != Kind::short_delay || graph_.nodes_[next.base].point != node.point))
        continue;
      next.height = std::max<Rational>(0, phase.height + weight(edge));
      if (next.slack) *next.slack += weight(edge);
      if (std::max(next.height, next.slack.value_or(0)) > highest_[node.point] || next.slack.value_or(0) < 0) continue;
      graph_.add_edge(state, state_of(next, depth + 1), graph_.automaton_.update(edge), meaning);
    }
  }

  /// Adds the edge that ends a sharing at the next point. A charge has been counted in advance, and a drain is paid
  /// here.
  void finish(const Phase& phase, StateId state) {
    const ClockGraph::NodeData node = graph_.nodes_[phase.base];
    const Rational cost = phase.rate > 0 ? 0 : phase.rate * graph_.span(phase.base);
    const Threshold enough = Threshold::at_least(phase.rate > 0 ? 0 : phase.height - cost);
    const Update update =
        graph_.automaton_.add_function(Function(Piecewise<Affine>({{enough, Affine::shift(cost)}}, {})));
    graph_.add_edge(state, graph_.state_of({node.discrete, node.point + 1, node.delayed}), update, {Kind::last_wait});
  }

  ClockGraph& graph_;
  Adjacency<EdgeId> edges_;  ///< Of the states that there were at the start.
  std::vector<Rational> highest_;
  std::vector<std::size_t> deepest_;
  std::map<Phase, StateId> numbers_;
  std::deque<std::tuple<Phase, StateId, std::size_t>> waiting_;
};

bool ClockGraph::add_shared_delays(std::size_t repetitions, unsigned sets) {
  return !inner_weights_ || DelaySharing(*this, repetitions, sets).run();
}

}  // namespace ergon
