#include "multidim/wsts/upward_closed_set.hpp"

#include <algorithm>
#include <tuple>

namespace ergon {
namespace {

std::uint64_t signature(const Marking& marking) {
  std::uint64_t bits = 0;
  for (const Tokens& tokens : marking) bits |= std::uint64_t{1} << (tokens.place % 64);
  return bits;
}

}  // namespace

/// Sums of the entries from each position on. They saturate, which keeps them monotone.
void UpwardClosedSet::weigh(const Marking& marking) const {
  constexpr std::int64_t most = std::int64_t{1} << 62;
  weight_from_.assign(marking.size() + 1, 0);
  for (std::size_t i = marking.size(); i-- > 0;) {
    const auto count = static_cast<std::uint64_t>(marking[i].count.to_int64().value_or(most));
    weight_from_[i] = std::min<std::uint64_t>(most, weight_from_[i + 1] + count);
  }
}

void UpwardClosedSet::insert(const Marking& marking) {
  weigh(marking);
  const std::uint64_t places = signature(marking);
  std::uint32_t node = 0;
  for (std::size_t i = 0; i < marking.size(); ++i) {
    const Tokens& entry = marking[i];
    std::vector<Branch>& branches = nodes_[node].branches;
    const auto at = std::ranges::partition_point(branches, [&](const Branch& branch) {
      return std::tie(branch.place, branch.count) < std::tie(entry.place, entry.count);
    });
    if (at != branches.end() && at->place == entry.place && at->count == entry.count) {
      at->common &= places;
      at->lightest = std::min(at->lightest, weight_from_[i + 1]);
      node = at->child;
    } else {
      node = static_cast<std::uint32_t>(nodes_.size());
      branches.insert(at, {entry.count, entry.place, node, places, weight_from_[i + 1]});
      nodes_.emplace_back();
    }
  }
  nodes_[node].terminal = true;
}

bool UpwardClosedSet::search(const Marking& marking, bool strictly) const {
  weigh(marking);
  const std::uint64_t absent = ~signature(marking);
  stack_.assign(1, {0, 0, true});
  while (!stack_.empty()) {
    const Visit visit = stack_.back();
    stack_.pop_back();
    const TrieNode& node = nodes_[visit.node];
    if (node.terminal && !(strictly && visit.equal && visit.position == marking.size())) return true;
    auto branch = node.branches.begin();
    const auto end = node.branches.end();
    for (std::uint32_t i = visit.position; i < marking.size() && branch != end; ++i) {
      const auto& [place, count] = marking[i];
      if (branch->place < place) branch = std::ranges::lower_bound(branch, end, place, {}, &Branch::place);
      for (; branch != end && branch->place == place && branch->count <= count; ++branch) {
        ++visits_;
        if ((branch->common & absent) != 0 || branch->lightest > weight_from_[i + 1]) continue;
        stack_.push_back({branch->child, i + 1, visit.equal && i == visit.position && branch->count == count});
      }
    }
  }
  return false;
}

}  // namespace ergon
