#include <algorithm>
#include <queue>
#include <tuple>

#include "models/net/firing.hpp"
#include "multidim/cover/ideal_tree.hpp"
#include "multidim/cover/novelty.hpp"
#include "multidim/cover/search.hpp"

namespace ergon {
namespace {

/// Lists things under one place that each of them needs, so that a marking meets few that it does not enable.
class Watchers {
 public:
  Watchers(const Net& net, const Pairs& pairs) : pairs_(pairs), demand_(net.place_count), by_place_(net.place_count) {
    for (const Transition& transition : net.transitions) {
      for (const Tokens& tokens : transition.take) ++demand_[tokens.place];
    }
  }

  /// A safe place is seldom marked, and so is one that few transitions need.
  void add(std::uint32_t id, const SmallMarking& needs) {
    const auto key = std::ranges::min_element(needs, {}, [&](const SmallTokens& tokens) {
      return std::pair(!pairs_.is_safe(tokens.place), demand_[tokens.place]);
    });
    (needs.empty() ? always_ : by_place_[key->place]).push_back(id);
  }

  void collect(std::span<const SmallTokens> finite, const std::vector<Place>& omegas,
               std::vector<std::uint32_t>& ids) const {
    ids = always_;
    const auto append = [&](Place place) { ids.insert(ids.end(), by_place_[place].begin(), by_place_[place].end()); };
    for (const SmallTokens& tokens : finite) append(tokens.place);
    for (const Place place : omegas) append(place);
  }

 private:
  const Pairs& pairs_;
  std::vector<std::uint32_t> demand_;
  std::vector<std::vector<std::uint32_t>> by_place_;
  std::vector<std::uint32_t> always_;
};

/// Karp and Miller's tree, expanding maximal markings only, with the accelerations remembered as in MinCov (Finkel,
/// Haddad and Khmelnitsky). On plain nets it is complete. Cycles with transfers are not accelerated.
class Forward : public CoverSearch {
 public:
  Forward(const Net& net, const Pairs& pairs, const Budget& budget)
      : net_(net),
        budget_(budget),
        tree_(net.place_count, pairs),
        novelty_(net.place_count),
        marking_(net.place_count),
        rule_watchers_(net, pairs),
        pump_watchers_(net, pairs),
        target_watchers_(net, pairs) {
    for (const Transition& transition : net.transitions) {
      const SmallTransition& rule = rules_.emplace_back(
          SmallTransition{to_small(transition.take), to_small(transition.give), transition.raised_places()});
      rule_watchers_.add(static_cast<std::uint32_t>(rules_.size() - 1), rule.take);
    }
    for (const Marking& target : net.targets) {
      targets_.push_back(to_small(target));
      target_watchers_.add(static_cast<std::uint32_t>(targets_.size() - 1), targets_.back());
    }
    for (Place place = 0; place < net.place_count; ++place) {
      if (net.open[place]) marking_.set(place, omega_tokens);
    }
    add_all(to_small(net.initial), 1);
    tree_.describe(candidate_, marking_, IdealTree::none, 0);
    insert(IdealTree::none, 0, pump_uses_.size());
  }

  Outcome advance() override {
    constexpr std::size_t most_bytes = std::size_t{600} << 20;
    for (const std::uint64_t end = work() + slice; work() < end && !found_ && !queue_.empty();) {
      const Id node = ~std::get<2>(queue_.top());
      queue_.pop();
      if (!tree_.is_retired(node)) expand(node);
    }
    if (found_) return run_to(found_->first, net_.targets[found_->second]);
    if (!queue_.empty()) return tree_.bytes() < most_bytes ? Outcome(Unfinished{}) : Retired{};
    if (!complete_) return Retired{};
    CoverProof proof;
    proof.ideals = tree_.maximal_ideals();
    return proof;
  }

  void report(Statistics& statistics) const override {
    statistics.counts["forward_markings"] = tree_.size();
    statistics.counts["accelerations"] = pumps_.size();
  }

 private:
  using Id = IdealTree::Id;

  struct SmallTransition {
    SmallMarking take;
    SmallMarking give;
    std::vector<Place> raised;
  };
  /// A cycle that can be repeated at will from any marking above `needs`, which has ω wherever the cycle loses.
  struct Pump {
    SmallMarking needs;
    std::vector<Place> raised;
    std::vector<NetStep> cycle;
  };
  /// How a node came from its parent: a transition, then the pumps from `first_pump` to the next node's.
  struct Origin {
    TransitionId transition;
    std::uint32_t depth;
    std::size_t first_pump;
  };

  std::uint64_t work() const { return work_ + tree_.work() / 32; }

  bool raises_finite(const std::vector<Place>& places) const {
    return std::ranges::any_of(places, [&](Place place) { return marking_[place] != omega_tokens; });
  }

  void expand(Id node) {
    tree_.load(node, marking_);
    const std::size_t loaded = marking_.changes().size();
    rule_watchers_.collect(tree_.finite(node), tree_.omegas(node), enabled_);
    work_ += 1 + (loaded + enabled_.size()) / 16;
    for (const TransitionId id : enabled_) {
      if (!marking_.covers(rules_[id].take) || !raises_finite(rules_[id].raised)) continue;
      budget_.check();
      work_ += 2;
      for (std::size_t choice = 0, choices = 1; choice < choices; ++choice) {
        if (fire(id, choice, choices)) offer(node, id, loaded);
        marking_.undo(loaded);
      }
      if (found_ || tree_.is_retired(node)) return;
    }
  }

  /// A count that had to be cut is a lower bound: good for a yes, but no longer for a no.
  void add_all(const SmallMarking& tokens, std::int64_t factor) {
    for (const auto& [place, count] : tokens) {
      if (!marking_.add(place, factor * count)) complete_ = false;
    }
  }

  /// Finitely many threads with a choice all take the same one. `choices` is raised to the number that there are.
  bool fire(TransitionId id, std::size_t choice, std::size_t& choices) {
    add_all(rules_[id].take, -1);
    std::vector<std::pair<const Marking*, std::int32_t>> arriving;
    for (const Transfer& transfer : net_.transitions[id].transfers) {
      const std::int32_t leaving = marking_[transfer.from];
      if (leaving == 0) continue;
      marking_.set(transfer.from, 0);
      if (leaving == omega_tokens) {
        for (const Marking& each : transfer.choices) arriving.emplace_back(&each, leaving);
        continue;
      }
      arriving.emplace_back(&transfer.choices[choice % transfer.choices.size()], leaving);
      choices = std::max(choices, transfer.choices.size());
      complete_ = complete_ && transfer.choices.size() == 1;
    }
    for (const auto& [tokens, count] : arriving) {
      if (count != omega_tokens) add_all(to_small(*tokens), count);
      for (const Tokens& entry : *tokens) {
        if (count == omega_tokens) marking_.set(entry.place, omega_tokens);
      }
    }
    add_all(rules_[id].give, 1);
    return std::ranges::all_of(rules_[id].give, [&](const SmallTokens& tokens) { return marking_[tokens.place] >= 0; });
  }

  void offer(Id parent, TransitionId transition, std::size_t loaded) {
    tree_.describe(candidate_, marking_, parent, loaded);
    if (tree_.is_covered(candidate_)) return;
    const std::size_t first_pump = pump_uses_.size();
    while (apply_pumps(parent) || find_pump(parent, transition)) tree_.describe(candidate_, marking_, parent, loaded);
    if (pump_uses_.size() > first_pump && tree_.is_covered(candidate_)) {
      pump_uses_.resize(first_pump);
      return;
    }
    insert(parent, transition, first_pump);
  }

  void insert(Id parent, TransitionId transition, std::size_t first_pump) {
    const Id node = tree_.add(candidate_, marking_, parent);
    const std::uint32_t depth = parent == IdealTree::none ? 0 : origins_[parent].depth + 1;
    origins_.push_back({transition, depth, first_pump});
    queue_.emplace(novelty_.record(candidate_.finite), tree_.omegas(node).size(), ~node);
    target_watchers_.collect(tree_.finite(node), tree_.omegas(node), watching_);
    work_ += 4 + (watching_.size() + tree_.omegas(node).size()) / 16;
    for (const std::uint32_t target : watching_) {
      if (!found_ && marking_.covers(targets_[target])) found_.emplace(node, target);
    }
  }

  bool apply_pump(std::uint32_t id) {
    if (!raises_finite(pumps_[id].raised) || !marking_.covers(pumps_[id].needs)) return false;
    for (const Place place : pumps_[id].raised) {
      if (marking_[place] != omega_tokens) marking_.set(place, omega_tokens);
    }
    pump_uses_.push_back(id);
    return true;
  }

  bool apply_pumps(Id parent) {
    pump_watchers_.collect(candidate_.finite, tree_.omegas(parent), watching_);
    work_ += (watching_.size() + tree_.omegas(parent).size()) / 16;
    bool applied = false;
    for (const std::uint32_t id : watching_) applied = apply_pump(id) || applied;
    return applied;
  }

  /// Looks for an ancestor below the marking. Far ancestors are looked at on few depths, which bounds the average
  /// cost and still meets every cycle on an infinite path.
  bool find_pump(Id parent, TransitionId transition) {
    constexpr std::uint64_t shortest_look = 64;
    std::uint64_t looks = shortest_look << std::countr_zero(origins_[parent].depth + 1);
    std::vector<TransitionId> path{transition};
    for (Id ancestor = parent; ancestor != IdealTree::none && looks-- > 0; ancestor = tree_.parent(ancestor)) {
      if (!net_.transitions[path.back()].is_plain()) break;
      if (tree_.is_below(ancestor, candidate_, marking_) && is_strictly_above(ancestor) && learn_pump(path))
        return true;
      path.push_back(origins_[ancestor].transition);
    }
    work_ += path.size() / 8;
    return false;
  }

  /// In some finite place, given that the marking is at or above the node.
  bool is_strictly_above(Id node) const {
    const auto entries = tree_.finite(node);
    return std::ranges::any_of(candidate_.finite,
                               [&](const SmallTokens& tokens) { return !std::ranges::binary_search(entries, tokens); });
  }

  bool learn_pump(const std::vector<TransitionId>& reversed_cycle) {
    Pump pump;
    for (auto id = reversed_cycle.rbegin(); id != reversed_cycle.rend(); ++id) pump.cycle.push_back(NetStep::take(*id));
    work_ += 4 * pump.cycle.size();
    const Summary summary = summarize(net_, pump.cycle);
    pump.needs = to_small(summary.hurdle);
    for (SmallTokens& tokens : pump.needs) {
      if (count_at(summary.effect, tokens.place) < 0) tokens.count = omega_tokens;
    }
    for (const auto& [place, change] : summary.effect) {
      if (change > 0) pump.raised.push_back(place);
    }
    const auto id = static_cast<std::uint32_t>(pumps_.size());
    pumps_.push_back(std::move(pump));
    if (!apply_pump(id)) {
      pumps_.pop_back();
      return false;
    }
    pump_watchers_.add(id, pumps_.back().needs);
    return true;
  }

  /// Pulls the goal back along the path, and repeats each pump as often as what follows needs. A pump loses only
  /// where an earlier one has given ω, so the demand can always be met.
  NetRun run_to(Id node, Marking goal) {
    std::vector<NetStep> reversed;
    for (; tree_.parent(node) != IdealTree::none; node = tree_.parent(node)) {
      const Origin& origin = origins_[node];
      const std::size_t end = node + 1 < origins_.size() ? origins_[node + 1].first_pump : pump_uses_.size();
      for (std::size_t use = end; use-- > origin.first_pump;) pull_through(pumps_[pump_uses_[use]], goal, reversed);
      tree_.load(tree_.parent(node), marking_);
      const auto limit = [&](Place place) {
        return marking_[place] == omega_tokens ? std::nullopt : std::optional<Rational>(marking_[place]);
      };
      reversed.push_back(step_back(net_, origin.transition, goal, limit, budget_));
    }
    std::ranges::reverse(reversed);
    return {std::move(goal), std::move(reversed)};
  }

  void pull_through(const Pump& pump, Marking& goal, std::vector<NetStep>& reversed) const {
    const Summary summary = summarize(net_, pump.cycle);
    Rational count;
    for (const Place place : pump.raised) {
      count = std::max(
          count, ceil((count_at(goal, place) - count_at(summary.hurdle, place)) / count_at(summary.effect, place)));
    }
    if (count == 0) return;
    goal = summary.repeated(count).before(goal);
    std::vector<NetStep> steps;
    append_repeat(steps, count, pump.cycle);
    reversed.insert(reversed.end(), steps.rbegin(), steps.rend());
  }

  const Net& net_;
  const Budget& budget_;
  IdealTree tree_;
  Novelty novelty_;
  OmegaMarking marking_;
  IdealTree::Candidate candidate_;
  std::vector<SmallTransition> rules_;
  std::vector<Pump> pumps_;
  std::vector<SmallMarking> targets_;
  Watchers rule_watchers_;
  Watchers pump_watchers_;
  Watchers target_watchers_;
  std::vector<Origin> origins_;
  std::vector<std::uint32_t> pump_uses_;
  /// The most novel first, then those with most ω, then the oldest.
  std::priority_queue<std::tuple<int, std::size_t, Id>> queue_;
  std::vector<std::uint32_t> enabled_;
  std::vector<std::uint32_t> watching_;
  std::optional<std::pair<Id, std::uint32_t>> found_;  ///< A node and the target that it covers.
  bool complete_ = true;
  std::uint64_t work_ = 0;
};

}  // namespace

std::unique_ptr<CoverSearch> forward_search(const Net& net, const Pairs& pairs, const Budget& budget) {
  return std::make_unique<Forward>(net, pairs, budget);
}

}  // namespace ergon
