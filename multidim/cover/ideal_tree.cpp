#include "multidim/cover/ideal_tree.hpp"

#include "core/hash.hpp"

namespace ergon {

void IdealTree::Signature::add(Place place, std::int32_t count) {
  const auto set = [&](std::uint64_t bit) { words[bit / 64 % words.size()] |= std::uint64_t{1} << (bit % 64); };
  set(place);
  if (count > 1) set(~place);
}

std::uint32_t IdealTree::intern(const BitSet& members) {
  const auto [entry, fresh] = omega_set_ids_.try_emplace(members, omega_sets_.size());
  if (fresh) {
    OmegaSet& set = omega_sets_.emplace_back(OmegaSet{members, {}, {}});
    for_each_member(members, [&](Place place) {
      set.places.push_back(place);
      set.signature.add(place, omega_tokens);
    });
    omega_bytes_ += places_ / 4 + set.places.capacity() * sizeof(Place) + 2 * sizeof(OmegaSet);
  }
  return entry->second;
}

void IdealTree::describe(Candidate& candidate, const OmegaMarking& marking, Id parent, std::size_t first) {
  candidate.finite.clear();
  const auto note = [&](Place place) {
    if (marking[place] > 0 && marking[place] != omega_tokens) candidate.finite.push_back({place, marking[place]});
  };
  if (parent != none) {
    for (const SmallTokens& tokens : finite(parent)) note(tokens.place);
  }
  const auto changes = std::span(marking.changes()).subspan(first);
  bool same_omegas = parent != none;
  for (const auto& [place, before] : changes) {
    if (before == 0 || before == omega_tokens) note(place);
    same_omegas = same_omegas && before != omega_tokens && marking[place] != omega_tokens;
  }
  std::ranges::sort(candidate.finite);
  candidate.finite.erase(std::unique(candidate.finite.begin(), candidate.finite.end()), candidate.finite.end());

  if (same_omegas) {
    candidate.omega_set = nodes_[parent].omega_set;
  } else {
    BitSet members = parent == none ? BitSet(places_) : omega_sets_[nodes_[parent].omega_set].members;
    for (const SmallTokens& change : changes) {
      members.reset(change.place);
      if (marking[change.place] == omega_tokens) members.set(change.place);
    }
    candidate.omega_set = intern(members);
  }
  candidate.signature = omega_sets_[candidate.omega_set].signature;
  candidate.control = 0;
  for (const auto& [place, count] : candidate.finite) {
    candidate.signature.add(place, count);
    if (pairs_.is_safe(place)) candidate.control += hash_combine(hash_combine(0, place), 1);
  }
}

bool IdealTree::is_above(Id node, const Candidate& candidate) const {
  if (!is_subset(candidate.omega_set, nodes_[node].omega_set)) return false;
  const BitSet& unbounded = omega_sets_[nodes_[node].omega_set].members;
  const std::span<const SmallTokens> entries = finite(node);
  auto entry = entries.begin();
  for (const auto& [place, count] : candidate.finite) {
    while (entry != entries.end() && entry->place < place) ++entry;
    if ((entry == entries.end() || entry->place != place || entry->count < count) && !unbounded.test(place))
      return false;
  }
  return true;
}

bool IdealTree::is_below(Id node, const Candidate& candidate, const OmegaMarking& marking) const {
  return marking.covers(finite(node)) && is_subset(nodes_[node].omega_set, candidate.omega_set);
}

bool IdealTree::is_covered(const Candidate& candidate) {
  const auto found = maximal_.find(candidate.control);
  if (found == maximal_.end()) return false;
  // Recent markings are the likeliest.
  for (auto member = found->second.rbegin(); member != found->second.rend(); ++member) {
    ++work_;
    if (candidate.signature.is_within(member->signature) && is_above(member->node, candidate)) return true;
  }
  return false;
}

IdealTree::Id IdealTree::add(const Candidate& candidate, const OmegaMarking& marking, Id parent) {
  std::vector<Member>& members = maximal_[candidate.control];
  work_ += members.size();
  std::erase_if(members, [&](const Member& member) {
    if (!member.signature.is_within(candidate.signature) || !is_below(member.node, candidate, marking)) return false;
    nodes_[member.node].retired = true;
    return true;
  });
  const auto id = static_cast<Id>(nodes_.size());
  members.push_back({candidate.signature, id});
  nodes_.push_back(
      {entries_.size(), static_cast<std::uint32_t>(candidate.finite.size()), candidate.omega_set, parent, false});
  entries_.insert(entries_.end(), candidate.finite.begin(), candidate.finite.end());
  return id;
}

void IdealTree::load(Id node, OmegaMarking& marking) const {
  marking.undo(0);
  for (const Place place : omegas(node)) marking.set(place, omega_tokens);
  for (const auto& [place, count] : finite(node)) marking.set(place, count);
}

std::vector<Ideal> IdealTree::maximal_ideals() const {
  std::vector<Ideal> ideals;
  for (Id node = 0; node < nodes_.size(); ++node) {
    if (is_retired(node)) continue;
    Ideal& ideal = ideals.emplace_back(Ideal{omegas(node), {}});
    for (const auto& [place, count] : finite(node)) ideal.finite.push_back({place, count});
  }
  return ideals;
}

std::size_t IdealTree::bytes() const {
  constexpr std::size_t bucket = 80;
  return nodes_.size() * (sizeof(TreeNode) + sizeof(Member)) + entries_.size() * sizeof(SmallTokens) + omega_bytes_ +
         maximal_.size() * bucket;
}

}  // namespace ergon
