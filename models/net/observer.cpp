#include "models/net/observer.hpp"

#include <algorithm>
#include <map>

namespace ergon {
namespace {

/// The places whose tokens follow from the start and from the transitions' own effects.
std::vector<bool> steady_places(const Net& net) {
  std::vector<bool> steady = net.open;
  steady.flip();
  for (const Transition& transition : net.transitions)
    transition.for_each_transferred_place([&](Place place) { steady[place] = false; });
  return steady;
}

class ObserverBuilder {
 public:
  explicit ObserverBuilder(Net& net) : net_(net), steady_(steady_places(net)), sums_with_(net.place_count) {}

  /// Replaces sums by new places. With `all`, also those that can only be counted when the net stops.
  void name_sums(Condition& goal, bool all, const Budget& budget) {
    for_each_comparison(goal, [&](Condition& sum) {
      const bool is_steady = std::ranges::all_of(sum.weights, [&](const Tokens& each) { return steady_[each.place]; });
      if (sum.weights.size() > 1 && (is_steady || all)) sum.weights = {{place_for(sum.weights, is_steady), 1}};
    });
    for (Transition& transition : net_.transitions.edit()) {
      budget.check();
      Marking changes;
      for (const auto& [place, change] : add(transition.give, transition.take, -1)) {
        for (const auto& [sum, weight] : sums_with_[place]) changes.push_back({sum, weight * change});
      }
      for (const auto& [sum, change] : normalized(std::move(changes)))
        (change > 0 ? transition.give : transition.take).push_back({sum, abs(change)});
    }
  }

  /// Every sum of the goal has been named.
  void add_stages(const Condition& goal) {
    const Place running = net_.add_place();
    const Place stopped = net_.add_place();
    const Place met = net_.add_place();
    net_.initial.push_back({running, 1});
    for (Transition& transition : net_.transitions.edit()) {
      transition.take.push_back({running, 1});
      transition.give.push_back({running, 1});
    }
    Transition stop{{{running, 1}}, {{stopped, 1}}, {}};
    for (const auto& [place, copies] : copies_) stop.transfers.push_back({place, {add(copies, {{place, 1}})}});
    net_.transitions.push_back(std::move(stop));
    connect(goal, stopped, met);
    net_.targets.push_back({{met, 1}});
  }

 private:
  Place place_for(const Marking& weights, bool is_steady) {
    const auto [entry, fresh] = places_.try_emplace(weights, net_.place_count);
    if (!fresh) return entry->second;
    const Place sum = net_.add_place();
    for (const auto& [place, weight] : weights)
      (is_steady ? sums_with_[place] : copies_[place]).push_back({sum, weight});
    if (Rational value = dot(weights, net_.initial); is_steady && value != 0)
      net_.initial.push_back({sum, std::move(value)});
    return sum;
  }

  /// Lets a token move between two places just if the condition holds.
  void connect(const Condition& condition, Place from, Place to) {
    if (condition.kind == Condition::Kind::any) {
      for (const Condition& part : condition.parts) connect(part, from, to);
      return;
    }
    Marking needed;
    const auto require = [&](const Condition& part) {
      if (part.kind == Condition::Kind::at_least) {
        const Tokens& term = part.weights.front();
        needed = join(needed, {{term.place, ceil(part.least / term.count)}});
        return;
      }
      const Place next = net_.add_place();
      connect(part, from, next);
      from = next;
    };
    if (condition.kind == Condition::Kind::at_least) require(condition);
    std::ranges::for_each(condition.parts, require);
    net_.transitions.push_back({add(needed, {{from, 1}}), add(needed, {{to, 1}}), {}});
  }

  Net& net_;
  std::vector<bool> steady_;
  std::map<Marking, Place> places_;
  std::vector<Marking> sums_with_;   ///< For each place, the steady sums that it is in, with its weight.
  std::map<Place, Marking> copies_;  ///< The same for the other sums.
};

}  // namespace

std::optional<Net> observed(const Net& net, Observer observer, std::size_t most, const Budget& budget) {
  Net result = net;
  Condition goal = Condition::any(std::exchange(result.conditions, {}));
  if (observer != Observer::none) {
    ObserverBuilder builder(result);
    builder.name_sums(goal, observer == Observer::stages, budget);
    if (observer == Observer::stages) {
      builder.add_stages(goal);
      return result;
    }
  }
  std::optional<std::vector<Marking>> targets = alternatives(goal, most, budget);
  if (!targets) return std::nullopt;
  std::ranges::move(*targets, std::back_inserter(result.targets));
  return result;
}

}  // namespace ergon
