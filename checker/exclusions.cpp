#include "checker/exclusions.hpp"

#include <algorithm>

namespace ergon::checker {

Exclusions::Exclusions(const Net& net, const CoverProof& proof)
    : proof_(proof), dead_(net.place_count), rows_(net.place_count, unpaired), weights_(net.place_count) {
  for (const Place place : proof.dead) dead_[place] = true;
  for (Place row = 0; row < proof.paired.size(); ++row) rows_[proof.paired[row]] = row;
  for (const Marking& invariant : proof.invariants) {
    for (const auto& [place, weight] : invariant) weights_[place].emplace_back(initial_weights_.size(), weight);
    initial_weights_.push_back(dot(invariant, net.initial));
  }
  for (const Marking& element : proof.basis) {
    std::size_t branch = 0;
    for (const Tokens& tokens : element) {
      branch = trie_[branch].children.try_emplace(tokens, trie_.size()).first->second;
      if (branch == trie_.size()) trie_.emplace_back();
    }
    trie_[branch].is_element = true;
  }
}

bool Exclusions::by_dead_places_or_pairs(const Marking& marking) const {
  for (auto first = marking.begin(); first != marking.end(); ++first) {
    if (dead_[first->place]) return true;
    if (rows_[first->place] == unpaired) continue;
    const BitSet& partners = proof_.together[rows_[first->place]];
    for (auto second = first->count > 1 ? first : first + 1; second != marking.end(); ++second) {
      if (rows_[second->place] != unpaired && !partners.test(rows_[second->place])) return true;
    }
  }
  return false;
}

std::map<std::size_t, Rational> Exclusions::weigh(const Marking& marking) const {
  std::map<std::size_t, Rational> sums;
  for (const auto& [place, count] : marking) {
    for (const auto& [invariant, weight] : weights_[place]) sums[invariant] += weight * count;
  }
  return sums;
}

bool Exclusions::by_basis(const Marking& marking) const {
  std::vector<std::pair<std::size_t, std::size_t>> waiting{{0, 0}};
  while (!waiting.empty()) {
    const auto [branch, first] = waiting.back();
    waiting.pop_back();
    if (trie_[branch].is_element) return true;
    const auto& children = trie_[branch].children;
    for (std::size_t i = first; i < marking.size(); ++i) {
      auto child = children.lower_bound({marking[i].place, 0});
      for (; child != children.end() && child->first <= marking[i]; ++child) waiting.emplace_back(child->second, i + 1);
    }
  }
  return false;
}

bool Exclusions::by_anything(const Marking& marking) const {
  if (by_dead_places_or_pairs(marking) || by_basis(marking)) return true;
  const auto sums = weigh(marking);
  return std::ranges::any_of(sums, [&](const auto& sum) { return sum.second > initial_weights_[sum.first]; });
}

}  // namespace ergon::checker
