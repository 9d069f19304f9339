#include "algebra/graph/link_chains.hpp"

namespace ergon {
namespace {

constexpr std::uint32_t no_link = UINT32_MAX;

/// Links in a row, which act as one that exists from the time of the latest and has the marks of all.
struct Chain {
  Node end = no_node;
  std::uint32_t latest = no_link;
  std::uint64_t marks = 0;
};

/// Where the only links out of nodes lead. A chain ends at a junction: a node with several links out, or one chosen on
/// a cycle that has no such node.
class Chains {
 public:
  Chains(Node nodes, const LargeVector<TimedLink>& links, const LargeVector<std::uint64_t>& marks,
         const std::function<bool(std::uint32_t, std::uint32_t)>& earlier, const Budget& budget)
      : marks_(marks), earlier_(earlier), onward_(nodes), kinds_(nodes, Kind::dead_end) {
    for (const TimedLink& link : links) {
      kinds_[link.from] = kinds_[link.from] == Kind::dead_end ? Kind::one_link : Kind::junction;
      onward_[link.from] = alone(link);
    }
    LargeVector<Node> path;
    for (Node start = 0; start < nodes; ++start) {
      budget.check();
      Node node = start;
      for (; kinds_[node] == Kind::one_link; node = onward_[node].end) {
        kinds_[node] = Kind::on_path;
        path.push_back(node);
      }
      if (kinds_[node] == Kind::on_path) kinds_[node] = Kind::junction;
      for (; !path.empty(); path.pop_back()) {
        if (is_junction(path.back())) continue;
        onward_[path.back()] = continued(onward_[path.back()]);
        kinds_[path.back()] = Kind::bypassed;
      }
    }
  }

  bool is_junction(Node node) const { return kinds_[node] == Kind::junction; }
  /// From the link on, up to a junction or a dead end.
  Chain from(const TimedLink& link) const { return continued(alone(link)); }

 private:
  enum class Kind : std::uint8_t { dead_end, one_link, on_path, bypassed, junction };

  Chain alone(const TimedLink& link) const { return {link.to, link.id, marks_[link.id]}; }

  Chain continued(const Chain& first) const {
    if (kinds_[first.end] != Kind::bypassed) return first;
    const Chain& rest = onward_[first.end];
    return {rest.end, earlier_(first.latest, rest.latest) ? rest.latest : first.latest, first.marks | rest.marks};
  }

  const LargeVector<std::uint64_t>& marks_;
  const std::function<bool(std::uint32_t, std::uint32_t)>& earlier_;
  LargeVector<Chain> onward_;
  LargeVector<Kind> kinds_;
};

/// Drops the links out of nodes that no link enters, for as long as those are many. That reads the links in order, and
/// so disposes of a bushy tree sooner than following its chains does.
void drop_leaves(Node nodes, LargeVector<TimedLink>& links) {
  std::vector<bool> entered;
  for (std::size_t dropped = links.size(); dropped * 8 > links.size() + nodes / 64;) {
    entered.assign(nodes, false);
    for (const TimedLink& link : links) entered[link.to] = true;
    std::size_t kept = 0;
    for (const TimedLink link : links) {
      links[kept] = link;
      kept += entered[link.from] ? 1U : 0U;
    }
    dropped = links.size() - kept;
    links.resize(kept);
  }
}

}  // namespace

std::vector<FirstCycle> first_cycles_over_chains(Node nodes, LargeVector<TimedLink> links,
                                                 const LargeVector<std::uint64_t>& marks, std::uint64_t all_marks,
                                                 const std::function<bool(std::uint32_t, std::uint32_t)>& earlier,
                                                 const Budget& budget) {
  constexpr std::size_t few = 64;
  if (links.size() >= few) drop_leaves(nodes, links);
  if (links.size() < few) return first_accepting_cycles(nodes, std::move(links), marks, all_marks, earlier, budget);

  LargeVector<std::uint32_t> latest;
  LargeVector<std::uint64_t> chain_marks;
  {
    const Chains chains(nodes, links, marks, earlier, budget);
    for (const TimedLink link : links) {
      if (!chains.is_junction(link.from)) continue;
      const Chain chain = chains.from(link);
      if (!chains.is_junction(chain.end)) continue;
      links[latest.size()] = {link.from, chain.end, static_cast<std::uint32_t>(latest.size())};
      latest.push_back(chain.latest);
      chain_marks.push_back(chain.marks);
    }
    links.resize(latest.size());
  }
  const auto earlier_chain = [&](std::uint32_t a, std::uint32_t b) { return earlier(latest[a], latest[b]); };
  std::vector<FirstCycle> found =
      first_accepting_cycles(nodes, std::move(links), chain_marks, all_marks, earlier_chain, budget);
  for (FirstCycle& cycle : found) cycle.id = latest[cycle.id];
  return found;
}

}  // namespace ergon
