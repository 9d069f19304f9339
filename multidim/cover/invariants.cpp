#include "multidim/cover/invariants.hpp"

#include <algorithm>

namespace ergon {

Invariants::Invariants(const Net& net) : net_(net), terms_(net.place_count) {
  const auto record = [&](Marking effect, TransitionId id) {
    std::erase_if(effect, [&](const Tokens& tokens) { return net.open[tokens.place]; });
    if (std::ranges::any_of(effect, [](const Tokens& tokens) { return tokens.count > 0; })) {
      changes_.push_back({std::move(effect), id});
    }
  };
  for (TransitionId id = 0; id < net.transitions.size(); ++id) {
    const Transition& transition = net.transitions[id];
    record(ergon::add(transition.give, transition.take, -1), id);
    for (const Transfer& transfer : transition.transfers) {
      for (const Marking& choice : transfer.choices) record(ergon::add(choice, {{transfer.from, -1}}), id);
    }
  }
  std::ranges::stable_sort(changes_, {}, &Change::effect);
  const auto same_effect = [](const Change& a, const Change& b) { return a.effect == b.effect; };
  changes_.erase(std::unique(changes_.begin(), changes_.end(), same_effect), changes_.end());
  for (const Marking& claimed : net.claimed_invariants) add(claimed);
}

bool Invariants::add(const Marking& weights) {
  std::vector<Rational> dense(net_.place_count);
  for (const auto& [place, weight] : weights) {
    if (weight < 0 || net_.open[place]) return false;
    dense[place] = weight;
  }
  for (const Change& change : changes_) {
    Rational sum;
    for (const auto& [place, count] : change.effect) sum += dense[place] * count;
    if (sum > 0) return false;
  }
  for (const auto& [place, weight] : weights)
    terms_[place].push_back({static_cast<std::uint32_t>(weights_.size()), weight});
  weights_.push_back(weights);
  bounds_.push_back(dot(weights, net_.initial));
  sums_.emplace_back();
  summed_at_.push_back(0);
  return true;
}

bool Invariants::excludes(const Marking& marking) const {
  ++query_;
  for (const auto& [place, count] : marking) {
    for (const auto& [invariant, weight] : terms_[place]) {
      Rational& sum = sums_[invariant];
      sum = std::exchange(summed_at_[invariant], query_) == query_ ? sum + weight * count : weight * count;
      if (sum > bounds_[invariant]) return true;
    }
  }
  return false;
}

}  // namespace ergon
