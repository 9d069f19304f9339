#include "ergon/algebra/graph/first_cycles.hpp"

#include <algorithm>

#include "ergon/algebra/graph/components.hpp"

namespace ergon {
namespace {

/// A graph with its own numbering of nodes. A link's `id` is its time.
struct Part {
  LargeVector<Node> accepting;  ///< For each node, the caller's accepting node that it stands for, or `no_node`.
  LargeVector<TimedLink> links;
};

/// The components of a part at one time.
class Snapshot {
 public:
  Snapshot(const Part& part, std::uint32_t time, const Budget& budget)
      : part_(part),
        time_(time),
        successors_(static_cast<Node>(part.accepting.size()),
                    [&](auto add) {
                      for (const TimedLink& link : part.links) {
                        if (link.id <= time) add(link.from, link.to);
                      }
                    }),
        components_(successors_, budget),
        status_(components_.count()) {
    for (std::uint32_t component = 0; component < components_.count(); ++component) {
      bool cyclic = false;
      bool accepts = false;
      bool wins = false;
      for (const Node node : components_.members(component)) {
        accepts = accepts || part.accepting[node] != no_node;
        for (const Node successor : successors_[node]) {
          cyclic = cyclic || components_.of(successor) == component;
          wins = wins || status_[components_.of(successor)] != Status::open;
        }
      }
      if (wins) status_[component] = Status::leads_to_cycle;
      if (cyclic && accepts) status_[component] = Status::accepting_cycle;
    }
  }

  /// The accepting cycles that exist by now.
  Part cycles() const {
    return extract([](Node node) { return node; },
                   [&](const TimedLink& link) {
                     return link.id <= time_ && components_.of(link.from) == components_.of(link.to) &&
                            status(link.from) == Status::accepting_cycle;
                   });
  }

  /// What is left for later, with each component as one node. Nodes that have won are dropped: a later cycle through
  /// one of them gives nothing new.
  Part rest() const {
    return extract([&](Node node) { return components_.members(components_.of(node)).front(); },
                   [&](const TimedLink& link) {
                     const bool merged = link.id <= time_ && components_.of(link.from) == components_.of(link.to);
                     return !merged && status(link.from) == Status::open && status(link.to) == Status::open;
                   });
  }

 private:
  enum class Status : std::uint8_t { open, leads_to_cycle, accepting_cycle };

  Status status(Node node) const { return status_[components_.of(node)]; }

  template <class Representative, class Keep>
  Part extract(Representative representative, Keep keep) const {
    Part result;
    LargeVector<Node> renamed(part_.accepting.size(), no_node);
    const auto rename = [&](Node node) {
      node = representative(node);
      if (renamed[node] == no_node) {
        renamed[node] = static_cast<Node>(result.accepting.size());
        result.accepting.push_back(part_.accepting[node]);
      }
      return renamed[node];
    };
    result.links.reserve(part_.links.size());
    for (const TimedLink& link : part_.links) {
      if (keep(link)) result.links.push_back({rename(link.from), rename(link.to), link.id});
    }
    return result;
  }

  const Part& part_;
  std::uint32_t time_;
  Adjacency<Node> successors_;
  Components components_;
  LargeVector<Status> status_;
};

/// Before this time no accepting node has a link, so no accepting cycle exists.
std::uint32_t earliest_possible(const Part& part) {
  std::uint32_t earliest = UINT32_MAX;
  for (const TimedLink& link : part.links) {
    if (part.accepting[link.from] != no_node) earliest = std::min(earliest, link.id);
  }
  return earliest;
}

/// `part` has no accepting cycle before `first`. Appends nodes with their times. The depth is logarithmic.
void divide(Part part, std::uint32_t first, std::uint32_t last, std::vector<FirstCycle>& found, const Budget& budget) {
  if (part.links.empty()) return;
  first = std::max(first, earliest_possible(part));
  if (first > last) return;
  const std::uint32_t middle = first + (last - first) / 2;
  Part cycles;
  Part rest;
  {
    const Snapshot snapshot(part, middle, budget);
    cycles = snapshot.cycles();
    if (first < last) rest = snapshot.rest();
  }
  part = {};
  if (first == last) {
    for (const Node node : cycles.accepting) {
      if (node != no_node) found.push_back({node, first});
    }
    return;
  }
  divide(std::move(cycles), first, middle, found, budget);
  divide(std::move(rest), middle + 1, last, found, budget);
}

}  // namespace

std::vector<FirstCycle> first_accepting_cycles(const std::vector<bool>& accepting, LargeVector<TimedLink> links,
                                               const std::function<bool(std::uint32_t, std::uint32_t)>& earlier,
                                               const Budget& budget) {
  Part part{LargeVector<Node>(accepting.size(), no_node), std::move(links)};
  for (Node node = 0; node < accepting.size(); ++node) {
    if (accepting[node]) part.accepting[node] = node;
  }
  part = Snapshot(part, UINT32_MAX, budget).cycles();
  if (part.links.empty()) return {};

  // Times become ranks, and `link_at` keeps one link for each.
  std::vector<TimedLink*> by_time;
  for (TimedLink& link : part.links) by_time.push_back(&link);
  std::ranges::sort(by_time, [&](const TimedLink* a, const TimedLink* b) { return earlier(a->id, b->id); });
  std::vector<std::uint32_t> link_at;
  for (TimedLink* link : by_time) {
    if (link_at.empty() || earlier(link_at.back(), link->id)) link_at.push_back(link->id);
    link->id = static_cast<std::uint32_t>(link_at.size() - 1);
  }

  std::vector<FirstCycle> found;
  divide(std::move(part), 0, static_cast<std::uint32_t>(link_at.size() - 1), found, budget);
  for (FirstCycle& cycle : found) cycle.id = link_at[cycle.id];
  return found;
}

}  // namespace ergon
