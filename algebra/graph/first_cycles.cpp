#include "algebra/graph/first_cycles.hpp"

#include <algorithm>

#include "algebra/graph/components.hpp"

namespace ergon {
namespace {

struct Acceptance {
  const LargeVector<std::uint64_t>& of_links;
  std::uint64_t all;
};

/// A graph whose nodes stand for strongly connected sets of the caller's.
struct Part {
  LargeVector<Node> member;          ///< One of the caller's nodes for each.
  LargeVector<std::uint64_t> marks;  ///< Those of the links inside each.
  LargeVector<TimedLink> links;
};

/// The components of a part at one time.
class Snapshot {
 public:
  Snapshot(const Part& part, std::uint32_t time, Acceptance acceptance, const Budget& budget)
      : part_(part),
        time_(time),
        successors_(static_cast<Node>(part.member.size()),
                    [&](auto add) {
                      for (const TimedLink& link : part.links) {
                        if (link.time <= time) add(link.from, link.to);
                      }
                    }),
        components_(successors_, budget),
        marks_(components_.count()),
        status_(components_.count()) {
    for (const TimedLink& link : part.links) {
      if (is_inner(link)) marks_[components_.of(link.from)] |= acceptance.of_links[link.id];
    }
    for (std::uint32_t component = 0; component < components_.count(); ++component) {
      for (const Node node : components_.members(component)) {
        marks_[component] |= part.marks[node];
        for (const Node successor : successors_[node]) {
          if (status(successor) != Status::open) status_[component] = Status::leads_to_cycle;
        }
      }
      if (marks_[component] == acceptance.all) status_[component] = Status::accepting;
    }
  }

  /// The accepting components as they are by now.
  Part cycles() const {
    return extract(false,
                   [&](const TimedLink& link) { return is_inner(link) && status(link.from) == Status::accepting; });
  }

  /// The graph for later times, with each component contracted to one node. Components that accept by now, or lead to
  /// one that does, are dropped: a later cycle through them gives nothing new.
  Part rest() const {
    return extract(true, [&](const TimedLink& link) {
      return !is_inner(link) && status(link.from) == Status::open && status(link.to) == Status::open;
    });
  }

  void add_accepting_nodes(std::vector<FirstCycle>& found) const {
    for (std::uint32_t component = 0; component < components_.count(); ++component) {
      if (status_[component] == Status::accepting)
        found.push_back({part_.member[components_.members(component).front()], time_});
    }
  }

 private:
  enum class Status : std::uint8_t { open, leads_to_cycle, accepting };

  Status status(Node node) const { return status_[components_.of(node)]; }
  bool is_inner(const TimedLink& link) const {
    return link.time <= time_ && components_.of(link.from) == components_.of(link.to);
  }

  template <class Keep>
  Part extract(bool contract, Keep keep) const {
    Part result;
    LargeVector<Node> renamed(part_.member.size(), no_node);
    const auto rename = [&](Node node) {
      Node& name = renamed[contract ? components_.of(node) : node];
      if (name == no_node) {
        name = static_cast<Node>(result.member.size());
        result.member.push_back(part_.member[node]);
        result.marks.push_back(contract ? marks_[components_.of(node)] : part_.marks[node]);
      }
      return name;
    };
    result.links.reserve(part_.links.size());
    for (const TimedLink& link : part_.links) {
      if (keep(link)) result.links.push_back({rename(link.from), rename(link.to), link.id, link.time});
    }
    return result;
  }

  const Part& part_;
  std::uint32_t time_;
  Adjacency<Node> successors_;
  Components components_;
  LargeVector<std::uint64_t> marks_;
  LargeVector<Status> status_;
};

/// Drops the links with an end that no link enters or none leaves, as they lie on no cycle. Often almost all links form
/// a tree, and go this way. A pass reads every link and clears a byte for every node, which is far cheaper. Passes go
/// on while they drop more than a sixteenth of that work.
void trim(Node nodes, LargeVector<TimedLink>& links) {
  constexpr std::uint8_t entered = 1;
  constexpr std::uint8_t left = 2;
  LargeVector<std::uint8_t> marks;
  for (std::size_t dropped = links.size(); dropped * 16 > links.size() + nodes / 64;) {
    marks.assign(nodes, 0);
    for (const TimedLink& link : links) {
      marks[link.from] |= left;
      marks[link.to] |= entered;
    }
    std::size_t kept = 0;
    for (const TimedLink link : links) {
      links[kept] = link;
      kept += (marks[link.from] & marks[link.to]) == (entered | left) ? 1 : 0;
    }
    dropped = links.size() - kept;
    links.resize(kept);
  }
}

/// The nodes that the links touch.
Part part_of(Node nodes, LargeVector<TimedLink> links) {
  Part part{{}, {}, std::move(links)};
  LargeVector<Node> renamed(nodes, no_node);
  for (TimedLink& link : part.links) {
    for (Node* end : {&link.from, &link.to}) {
      if (renamed[*end] == no_node) {
        renamed[*end] = static_cast<Node>(part.member.size());
        part.member.push_back(*end);
      }
      *end = renamed[*end];
    }
  }
  part.marks.resize(part.member.size());
  return part;
}

/// Appends the nodes whose first accepting cycle appears at a time from `first` to `last`; `part` has none before. The
/// components that accept at the middle time got their cycles in the first half, and all else can get one only in the
/// second. No link goes to both halves, so each of the logarithmically many levels takes linear time.
void divide(Part part, std::uint32_t first, std::uint32_t last, Acceptance acceptance, std::vector<FirstCycle>& found,
            const Budget& budget) {
  if (part.links.empty()) return;
  const std::uint32_t middle = first + (last - first) / 2;
  Part cycles;
  Part rest;
  {
    const Snapshot snapshot(part, middle, acceptance, budget);
    if (first == last) return snapshot.add_accepting_nodes(found);
    cycles = snapshot.cycles();
    rest = snapshot.rest();
  }
  part = {};
  divide(std::move(cycles), first, middle, acceptance, found, budget);
  divide(std::move(rest), middle + 1, last, acceptance, found, budget);
}

}  // namespace

std::vector<FirstCycle> first_accepting_cycles(Node nodes, LargeVector<TimedLink> links,
                                               const LargeVector<std::uint64_t>& marks, std::uint64_t all_marks,
                                               const std::function<bool(std::uint32_t, std::uint32_t)>& earlier,
                                               const Budget& budget) {
  const Acceptance acceptance{marks, all_marks};
  trim(nodes, links);
  Part part = part_of(nodes, std::move(links));
  part = Snapshot(part, UINT32_MAX, acceptance, budget).cycles();
  if (part.links.empty()) return {};

  // A link's time is its rank in the order, and links that tie share one. `link_at` leads back from a time to a link.
  std::vector<TimedLink*> by_time;
  for (TimedLink& link : part.links) by_time.push_back(&link);
  std::ranges::sort(by_time, [&](const TimedLink* a, const TimedLink* b) { return earlier(a->id, b->id); });
  std::vector<std::uint32_t> link_at;
  for (TimedLink* link : by_time) {
    if (link_at.empty() || earlier(link_at.back(), link->id)) link_at.push_back(link->id);
    link->time = static_cast<std::uint32_t>(link_at.size() - 1);
  }

  std::vector<FirstCycle> found;
  divide(std::move(part), 0, static_cast<std::uint32_t>(link_at.size() - 1), acceptance, found, budget);
  for (FirstCycle& cycle : found) cycle.id = link_at[cycle.id];
  return found;
}

}  // namespace ergon
