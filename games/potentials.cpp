#include <algorithm>
#include <queue>

#include "algebra/solvers/least_energies.hpp"
#include "games/solve.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

/// Value iteration that raises a whole set of states at once, by Dijkstra's algorithm on reduced costs (Schewe; and
/// Cadilhac, Casares and Ohlmann). A round touches only the states that rise. No cycle may cost exactly 0.
///
/// It ends: credits stay below the true ones, each round raises some by at least 1, and a finite one is the cost of a
/// simple path from a state whose credit is still 0.
template <class Number>
class Potentials {
 public:
  template <class CostOf>
  Potentials(const Automaton& model, CostOf cost_of, const Budget& budget)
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

  /// Nothing if no credit suffices.
  std::optional<Number> credit(StateId state) const {
    return nodes_[state].phase == Phase::lost ? std::nullopt : std::optional(nodes_[state].credit);
  }

  /// The owner's best edge.
  EdgeId choice(StateId state) const {
    const Node& node = nodes_[state];
    if (node.phase == Phase::lost) return choice_[state];
    if (!node.adversary) return node.support;
    return std::ranges::max_element(out_[state], {},
                                    [&](const Arc& arc) { return arc.cost + nodes_[arc.other].credit; })
        ->edge;
  }

  std::uint64_t rounds() const { return rounds_; }

 private:
  struct Arc {
    Number cost{};
    StateId other = 0;
    EdgeId edge = 0;
  };
  enum class Phase : std::uint8_t { resting, rising, lifted, lost };
  struct Node {
    Number credit{};
    Number rise{};  ///< The best offer so far while it is rising, and the outcome once it is lifted. Otherwise 0.
    EdgeId support = no_edge;  ///< For A, an edge that the credit pays for.
    std::uint32_t open = 0;    ///< The edges still to be settled.
    Phase phase = Phase::resting;
    bool adversary = false;
    bool suspected = false;
    bool offered = false;
  };
  using Offer = std::pair<Number, StateId>;

  /// How much the source's credit falls short on an edge.
  static Number shortfall(const Node& source, const Arc& arc, const Node& target) {
    return arc.cost + target.credit - source.credit;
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
    Number best = 1;
    for (const Arc& arc : out_[state]) {
      const Node& target = nodes_[arc.other];
      Number lack = shortfall(node, arc, target);
      if (lack >= best || target.phase == Phase::lost || (lack == 0 && target.phase == Phase::rising)) continue;
      best = std::move(lack);
      node.support = arc.edge;
    }
    return best <= 0;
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
          improve(node, shortfall(node, arc, target), arc.edge);
        } else if (node.adversary ? shortfall(node, arc, target) >= 0 : target.phase != Phase::lost) {
          ++node.open;
        }
      }
      if (node.open == 0 && node.offered) {
        make_ready(state);
      } else if (node.offered && !node.adversary) {
        offers_.emplace(node.rise, state);
      }
    }
    Number floor{};
    for (std::size_t next = 0; next < ready_.size() || !offers_.empty();) {
      if (next < ready_.size()) {
        prefetch(ready_, next, in_);
        settle(ready_[next++], floor);
        continue;
      }
      floor = offers_.top().first;
      if (nodes_[offers_.top().second].phase == Phase::rising) make_ready(offers_.top().second);
      offers_.pop();
    }
    ready_.clear();
  }

  static bool improve(Node& node, Number rise, EdgeId edge) {
    const bool offered = std::exchange(node.offered, true);
    if (node.adversary ? rise <= node.rise : offered && rise >= node.rise) return false;
    node.rise = std::move(rise);
    node.support = edge;
    return true;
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
      const Number lack = shortfall(source, arc, target);
      const bool improved = improve(source, lack + target.rise, arc.edge);
      if (((!source.adversary || lack >= 0) && --source.open == 0) || (!source.adversary && source.rise <= floor)) {
        make_ready(arc.other);
      } else if (improved && !source.adversary) {
        offers_.emplace(source.rise, arc.other);
      }
    }
  }

  /// Ends a round. From a rising state that was never lifted A cannot get out, and B keeps the play on cycles that
  /// lose, so it is lost. So is each state of B with an edge to a lost one. Lifted states add their rise to their
  /// credit.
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
      node.credit += std::exchange(node.rise, 0);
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
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers_;
  std::uint64_t rounds_ = 0;
};

/// `Potentials` allows no cycle of cost 0, so each cost is multiplied by n + 1, for n states, and lowered by 1. A
/// simple cycle has at most n edges, so one that broke even now gains, and one that lost at least 1 still loses. A
/// credit moves by less than n + 1, which is one unit of the original, and rounding up gives it back exactly.
template <class Number, class AmountOf>
Answer solve_scaled(const Automaton& model, const Question& question, const Rational& unit, AmountOf amount_of,
                    const Budget& budget) {
  const std::int64_t scale = std::int64_t{model.state_count()} + 1;
  Potentials<Number> game(
      model, [&](EdgeId id) -> Number { return -amount_of(id) * scale - 1; }, budget);
  game.solve();
  Answer answer = answer_from_least_energies(model, question, [&](StateId state) {
    const std::optional<Number> credit = game.credit(state);
    return credit ? Threshold::at_least(ceil(Rational(*credit) / scale) * unit) : Threshold::never();
  });
  answer.statistics = {"potentials", {{"rounds", game.rounds()}, {"winning_states", 0}}};
  std::uint64_t& winning = answer.statistics.counts["winning_states"];
  Strategies strategies;
  if (question.witness && answer.verdict == Verdict::yes) strategies.energy = {witness_energy(question, answer)};
  for (StateId state = 0; state < model.state_count(); ++state) {
    const bool wins = game.credit(state).has_value();
    winning += wins ? 1 : 0;
    if (!question.witness || game.choice(state) == no_edge) continue;
    if (model.adversary()[state]) {
      strategies.of_b.push_back({state, {game.choice(state)}});
    } else if (wins) {
      strategies.of_a.push_back({state, {game.choice(state)}});
    }
  }
  if (question.witness) answer.witness = std::move(strategies);
  return answer;
}

/// Whether every sum of scaled costs along two simple paths fits a machine word. Each path has at most n edges, and
/// each scaled cost is at most (n + 1) * largest + 1. The factor 4 is for two paths, with as much again to spare.
bool fits_words(const Automaton& model) {
  if (!model.functions().empty()) return false;
  std::int64_t largest = 0;
  for (EdgeId id = 0; id < model.edge_count(); ++id) largest = std::max(largest, std::abs(model.update(id).amount()));
  const Rational size = Rational(model.state_count()) + 2;
  return 4 * size * size * (Rational(largest) + 1) <= INT64_MAX;
}

}  // namespace

Answer solve_by_potentials(const Automaton& model, const Question& question, const Budget& budget) {
  if (fits_words(model)) {
    return solve_scaled<std::int64_t>(
        model, question, 1, [&](EdgeId id) { return model.update(id).amount(); }, budget);
  }
  const Rational unit = common_unit(model);
  return solve_scaled<Rational>(
      model, question, unit, [&](EdgeId id) { return model.shift_of(model.update(id)).value() / unit; }, budget);
}

}  // namespace ergon
