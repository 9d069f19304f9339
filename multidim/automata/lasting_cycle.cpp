#include "multidim/automata/lasting_cycle.hpp"

#include <deque>
#include <map>

#include "algebra/graph/components.hpp"
#include "multidim/automata/cycle_mix.hpp"

namespace ergon {
namespace {

/// A part of the graph, with its own numbers for nodes and links.
struct GraphPart {
  std::vector<Node> nodes;
  std::vector<OmegaGraph::Link> links;
};

/// Numbers of links, each of which begins where the last one ends.
using LinkWalk = std::vector<std::uint32_t>;

/// The strongly connected components whose links have all marks.
std::vector<GraphPart> accepting_parts(const GraphPart& whole, const OmegaMoves& moves, const Budget& budget) {
  const Adjacency<Node> successors(static_cast<Node>(whole.nodes.size()), [&](auto add) {
    for (const OmegaGraph::Link& link : whole.links) add(link.from, link.to);
  });
  const Components components(successors, budget);
  std::vector<std::uint64_t> marks(components.count());
  for (const OmegaGraph::Link& link : whole.links) {
    if (components.of(link.from) == components.of(link.to)) marks[components.of(link.to)] |= moves.marks_of(link.edge);
  }
  std::vector<GraphPart> parts;
  std::vector<Node> part_of(components.count(), no_node);
  std::vector<Node> local(whole.nodes.size());
  for (Node node = 0; node < whole.nodes.size(); ++node) {
    if (marks[components.of(node)] != moves.question.all_marks()) continue;
    Node& part = part_of[components.of(node)];
    if (part == no_node) {
      part = static_cast<Node>(parts.size());
      parts.emplace_back();
    }
    local[node] = static_cast<Node>(parts[part].nodes.size());
    parts[part].nodes.push_back(whole.nodes[node]);
  }
  for (const OmegaGraph::Link& link : whole.links) {
    const Node part = part_of[components.of(link.from)];
    if (part != no_node && components.of(link.from) == components.of(link.to))
      parts[part].links.push_back({local[link.from], local[link.to], link.edge});
  }
  return parts;
}

/// Column generation in one component: a small program proposes weights, and Bellman-Ford finds a cycle that gains
/// under them. In the end the cycles make up for the losses of an accepting walk, or no cycle gains.
class PartSearch {
 public:
  PartSearch(const OmegaGraph& graph, const GraphPart& part, const Budget& budget)
      : moves_(graph.moves()),
        part_(part),
        budget_(budget),
        leaving_(static_cast<Node>(part.nodes.size()),
                 [&](auto add) {
                   for (std::uint32_t id = 0; id < part.links.size(); ++id) add(part.links[id].from, id);
                 }),
        gains_(part.links.size()),
        is_visited_(part.nodes.size()) {
    for (std::uint64_t missing = moves_.question.all_marks(); missing != 0;) {
      const auto helps = [&](std::uint32_t id) { return (moves_.marks_of(link(id).edge) & missing) != 0; };
      if (walk_.empty()) knot_ = link(path_to(0, helps).back()).from;
      visit(helps);
      for (const std::uint32_t id : walk_) missing &= ~moves_.marks_of(link(id).edge);
    }
    for (std::size_t variable = 0; variable < moves_.model.dimension(); ++variable) {
      if (graph[part.nodes.front()].levels[variable].is_unbounded()) take_in(variable);
    }
  }

  std::optional<OmegaGraph::Lasso> find_lasso() {
    CycleMix mix(variables_.size(), budget_);
    while (true) {
      const Energy gain = gain_of(walk_);
      if (std::optional<Energy> weights = mix.separate(gain)) {
        weights_ = *std::move(weights);
        LinkWalk cycle = gaining_cycle();
        if (cycle.empty()) return std::nullopt;
        mix.add_cycle(gain_of(cycle));
        cycles_.push_back(std::move(cycle));
      } else if (const std::vector<Rational> counts = mix.counts(gain); !connect(counts)) {
        return OmegaGraph::Lasso{part_.nodes[knot_], spell_out(counts)};
      }
    }
  }

  /// If there is no lasso: gives each node its rank, and returns the links that keep it.
  GraphPart rank(std::vector<std::vector<checker::Ideals::Rank>>& ranks) const {
    Energy weights(moves_.model.dimension());
    for (std::size_t i = 0; i < variables_.size(); ++i) weights[variables_[i]] = weights_[i];
    for (Node node = 0; node < part_.nodes.size(); ++node)
      ranks[part_.nodes[node]].push_back({weights, potentials_[node]});
    GraphPart rest{part_.nodes, {}};
    for (std::uint32_t id = 0; id < part_.links.size(); ++id) {
      if (potentials_[link(id).from] + weighted_sum(weights_, gains_[id]) == potentials_[link(id).to])
        rest.links.push_back(link(id));
    }
    return rest;
  }

 private:
  const OmegaGraph::Link& link(std::uint32_t id) const { return part_.links[id]; }

  /// One link of unbounded gain makes up for any loss. The walk then takes it, and the variable is left out.
  void take_in(std::size_t variable) {
    const auto is_unbounded = [&](std::uint32_t id) { return !moves_.final_gain(link(id).edge, variable); };
    for (std::uint32_t id = 0; id < gains_.size(); ++id) {
      if (!is_unbounded(id)) continue;
      if (std::ranges::none_of(walk_, is_unbounded)) visit(is_unbounded);
      return;
    }
    variables_.push_back(variable);
    for (std::uint32_t id = 0; id < gains_.size(); ++id)
      gains_[id].push_back(*moves_.final_gain(link(id).edge, variable));
  }

  Energy gain_of(const LinkWalk& walk) const {
    Energy total(variables_.size());
    for (const std::uint32_t id : walk) {
      for (std::size_t i = 0; i < total.size(); ++i) total[i] += gains_[id][i];
    }
    return total;
  }

  /// A shortest path that ends with a wanted link. There has to be one.
  LinkWalk path_to(Node start, const std::function<bool(std::uint32_t)>& is_wanted) const {
    std::vector<std::uint32_t> entered_by(part_.nodes.size(), no_edge);
    std::vector<Node> queue{start};
    for (std::size_t next = 0;; ++next) {
      budget_.check();
      for (const std::uint32_t id : leaving_[queue.at(next)]) {
        if (is_wanted(id)) {
          LinkWalk path{id};
          while (link(path.back()).from != start) path.push_back(entered_by[link(path.back()).from]);
          std::ranges::reverse(path);
          return path;
        }
        if (entered_by[link(id).to] != no_edge) continue;
        entered_by[link(id).to] = id;
        queue.push_back(link(id).to);
      }
    }
  }

  /// Extends the walk by a round trip over a wanted link.
  void visit(const std::function<bool(std::uint32_t)>& is_wanted) {
    std::ranges::copy(path_to(knot_, is_wanted), std::back_inserter(walk_));
    if (const Node end = link(walk_.back()).to; end != knot_)
      std::ranges::copy(path_to(end, [&](std::uint32_t id) { return link(id).to == knot_; }),
                        std::back_inserter(walk_));
    for (const std::uint32_t id : walk_) is_visited_[link(id).to] = true;
  }

  /// Extends the walk to the cycles in use that it does not meet. Returns whether there were any.
  bool connect(const std::vector<Rational>& counts) {
    const std::size_t length = walk_.size();
    for (std::size_t k = 0; k < cycles_.size(); ++k) {
      if (counts[k] == 0 || std::ranges::any_of(cycles_[k], [&](std::uint32_t id) { return is_visited_[link(id).to]; }))
        continue;
      std::vector<bool> is_on_cycle(part_.nodes.size());
      for (const std::uint32_t id : cycles_[k]) is_on_cycle[link(id).to] = true;
      visit([&](std::uint32_t id) -> bool { return is_on_cycle[link(id).to]; });
    }
    return walk_.size() > length;
  }

  /// A cycle whose weighted gain is above 0. If there is none, the potentials are those of the longest paths.
  LinkWalk gaining_cycle() {
    const std::size_t size = part_.nodes.size();
    std::vector<Rational> lengths;
    for (const Energy& gain : gains_) lengths.push_back(weighted_sum(weights_, gain));
    potentials_.assign(size, 0);
    std::vector<std::uint32_t> entered_by(size, no_edge);
    std::vector<bool> is_queued(size, true);
    std::deque<Node> queue(size);
    std::iota(queue.begin(), queue.end(), 0);
    for (std::size_t scans = 1; !queue.empty(); ++scans, queue.pop_front()) {
      budget_.check();
      is_queued[queue.front()] = false;
      for (const std::uint32_t id : leaving_[queue.front()]) {
        const Node to = link(id).to;
        Rational reached = potentials_[link(id).from] + lengths[id];
        if (reached <= potentials_[to]) continue;
        potentials_[to] = std::move(reached);
        entered_by[to] = id;
        if (!is_queued[to]) queue.push_back(to);
        is_queued[to] = true;
      }
      if (scans % size != 0) continue;
      if (LinkWalk cycle = cycle_among(entered_by); !cycle.empty()) return cycle;
    }
    return {};
  }

  LinkWalk cycle_among(const std::vector<std::uint32_t>& entered_by) const {
    std::vector<Node> seen_from(entered_by.size(), no_node);
    for (Node start = 0; start < entered_by.size(); ++start) {
      Node at = start;
      for (; seen_from[at] == no_node && entered_by[at] != no_edge; at = link(entered_by[at]).from)
        seen_from[at] = start;
      if (seen_from[at] != start) continue;
      LinkWalk cycle{entered_by[at]};
      while (link(cycle.back()).from != at) cycle.push_back(entered_by[link(cycle.back()).from]);
      std::ranges::reverse(cycle);
      return cycle;
    }
    return {};
  }

  std::vector<Step> steps_of(const LinkWalk& walk) const {
    std::vector<Step> steps;
    for (const std::uint32_t id : walk) steps.push_back(Step::take(link(id).edge));
    return steps;
  }

  /// Each cycle is repeated where the first pass of the walk first meets it.
  std::vector<Step> spell_out(std::vector<Rational> counts) const {
    std::multimap<Node, std::size_t> through;
    for (std::size_t k = 0; k < cycles_.size(); ++k) {
      for (const std::uint32_t id : cycles_[k]) through.emplace(link(id).from, k);
    }
    std::vector<Step> steps;
    for (const std::uint32_t next : walk_) {
      for (auto [entry, end] = through.equal_range(link(next).from); entry != end; ++entry) {
        if (counts[entry->second] == 0) continue;
        LinkWalk cycle = cycles_[entry->second];
        const auto first = std::ranges::find(cycle, entry->first, [&](std::uint32_t id) { return link(id).from; });
        std::rotate(cycle.begin(), first, cycle.end());
        append_repeat(steps, std::exchange(counts[entry->second], 0), steps_of(cycle));
      }
      steps.push_back(Step::take(link(next).edge));
    }
    append_repeat(steps, counts.back() - 1, steps_of(walk_));
    return steps;
  }

  const OmegaMoves& moves_;
  const GraphPart& part_;
  const Budget& budget_;
  Adjacency<std::uint32_t> leaving_;
  std::vector<std::size_t> variables_;  ///< Those that a walk may lose in. Gains and weights are about these.
  std::vector<Energy> gains_;
  Node knot_ = 0;
  LinkWalk walk_;  ///< From the knot back to it, with all marks.
  std::vector<bool> is_visited_;
  std::vector<LinkWalk> cycles_;
  Energy weights_;
  std::vector<Rational> potentials_;
};

}  // namespace

LastingCycle find_lasting_cycle(const OmegaGraph& graph, const Budget& budget) {
  if (graph.evident_lasso()) return {graph.evident_lasso(), {}};
  GraphPart whole{std::vector<Node>(graph.size()), {}};
  std::iota(whole.nodes.begin(), whole.nodes.end(), 0);
  std::ranges::copy_if(graph.links(), std::back_inserter(whole.links), [&](const OmegaGraph::Link& link) {
    return link.is_exact && !graph.is_replaced(link.from) && !graph.is_replaced(link.to);
  });
  LastingCycle result;
  result.ranks.resize(graph.size());
  std::vector<GraphPart> parts = accepting_parts(whole, graph.moves(), budget);
  for (std::size_t next = 0; next < parts.size() && !result.lasso; ++next) {
    const GraphPart part = std::move(parts[next]);
    PartSearch search(graph, part, budget);
    result.lasso = search.find_lasso();
    if (!result.lasso)
      std::ranges::move(accepting_parts(search.rank(result.ranks), graph.moves(), budget), std::back_inserter(parts));
  }
  return result;
}

}  // namespace ergon
