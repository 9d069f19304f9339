#include "multidim/runs/state_store.hpp"

#include <algorithm>

#include "core/hash.hpp"
#include "core/random.hpp"

namespace ergon {

StateStore::StateStore(const WordNet& net) : net_(net), states_{{1, {}, root}}, table_(1024), marking_(net.initial) {
  Random random(0);
  std::vector<std::uint64_t> of_places(net.place_count());
  for (std::uint64_t& hash : of_places) hash = random.below(UINT64_MAX) << 1;
  for (const WordTransition& transition : net.transitions) {
    std::uint64_t& hash = hashes_.emplace_back();
    for (const auto& [place, change] : transition.effect) hash += of_places[place] * static_cast<std::uint64_t>(change);
  }
  table_[slot_of(1)] = 1;
}

std::size_t StateStore::slot_of(std::uint64_t hash) const {
  std::size_t slot = short_hash(hash) & (table_.size() - 1);
  while (table_[slot] != 0 && table_[slot] != hash) slot = (slot + 1) & (table_.size() - 1);
  return slot;
}

StateStore::Id StateStore::add(Id from, const Firing& firing) {
  if (2 * states_.size() > table_.size()) {
    const auto old = std::exchange(table_, LargeVector<std::uint64_t>(4 * table_.size()));
    for (const std::uint64_t hash : old) {
      if (hash != 0) table_[slot_of(hash)] = hash;
    }
  }
  const std::uint64_t hash = hash_after(from, firing);
  table_[slot_of(hash)] = hash;
  states_.push_back({hash, firing, from});
  return static_cast<Id>(states_.size() - 1);
}

StateStore::Id StateStore::add_path(Id from, std::span<const Firing> path) {
  if (path.empty()) return from;
  const std::size_t before = states_.size();
  Id last = from;
  for (const Firing& firing : path.first(path.size() - 1)) {
    states_.push_back({hash_after(last, firing), firing, last});
    last = static_cast<Id>(states_.size() - 1);
  }
  if (!is_known(last, path.back())) return add(last, path.back());
  states_.erase(states_.begin() + static_cast<std::ptrdiff_t>(before), states_.end());
  return from;
}

void StateStore::keep(const std::vector<Word>& marking) {
  State& state = states_.back();
  state.first = arcs_.size();
  for (Place place = 0; place < marking.size(); ++place) {
    if (marking[place] != net_.initial[place]) arcs_.push_back({place, marking[place]});
  }
  state.size = static_cast<std::uint32_t>(arcs_.size() - state.first);
}

const std::vector<Word>& StateStore::marking_of(Id state) {
  for (const Arc& arc : changes(std::exchange(loaded_, state))) marking_[arc.place] = net_.initial[arc.place];
  for (const auto& [place, count] : changes(state)) marking_[place] = count;
  return marking_;
}

std::vector<Firing> StateStore::path_to(Id state) const {
  std::vector<Firing> path;
  for (; state != root; state = states_[state].parent) path.push_back(states_[state].firing);
  std::ranges::reverse(path);
  return path;
}

}  // namespace ergon
