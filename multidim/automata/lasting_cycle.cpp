#include "multidim/automata/lasting_cycle.hpp"

#include <map>
#include <numeric>

#include "algebra/graph/components.hpp"

namespace ergon {
namespace {

/// Numbers of links, ascending.
using Links = std::vector<std::uint32_t>;
/// How often each link is used; the `place` of an entry is a link's number.
using Flow = Marking;

Links support(const Flow& flow) {
  Links links;
  for (const Tokens& entry : flow) links.push_back(entry.place);
  return links;
}

class CycleSearch {
 public:
  CycleSearch(const Automaton& model, const OmegaGraph& graph, const StateSet& accepting, LinearSolver& solver,
              const Budget& budget)
      : model_(model), graph_(graph), accepting_(accepting), solver_(solver), budget_(budget) {}

  LastingCycle run() {
    constexpr std::size_t largest_program = 5000;
    Links all(graph_.links().size());
    std::iota(all.begin(), all.end(), 0);
    LastingCycle result;
    for (std::vector<Links> pending = components_of(all); !pending.empty();) {
      const Links component = std::move(pending.back());
      pending.pop_back();
      const auto first = std::ranges::find_if(component, [&](std::uint32_t id) { return leaves_accepting(id); });
      if (first == component.end()) continue;
      Flow flow = shortest_cycle(component, *first);
      if (!lasts(flow) && component.size() > largest_program) {
        result.verdict = Verdict::unknown;
        continue;
      }
      if (!lasts(flow)) flow = widest_circulation(component);
      if (lasts(flow)) return as_walk(flow);
      std::ranges::move(components_of(support(flow)), std::back_inserter(pending));
    }
    return result;
  }

 private:
  const OmegaGraph::Link& link(std::uint32_t id) const { return graph_.links()[id]; }
  bool leaves_accepting(std::uint32_t id) const { return accepting_[graph_[link(id).from].state]; }

  /// Nothing if the gain has no bound.
  std::optional<Rational> final_gain(std::uint32_t id, std::size_t variable) const {
    const Update update = model_.update(link(id).edge, variable);
    return update.is_shift() ? update.amount() : model_.functions()[update.index()].energy_function().final_gain();
  }

  /// The gains of the links in each ω variable. One link of unbounded gain makes up for any loss, so its variable is
  /// left out. An entry's `place` is a position in `links`.
  std::vector<Marking> gains(const Links& links) const {
    std::vector<Marking> result;
    for (std::size_t variable = 0; variable < model_.dimension(); ++variable) {
      bool counts = graph_[link(links.front()).from].levels[variable].is_unbounded();
      Marking row;
      for (std::uint32_t i = 0; i < links.size() && counts; ++i) {
        const std::optional<Rational> gain = final_gain(links[i], variable);
        counts = gain.has_value();
        if (counts && *gain != 0) row.push_back({i, *gain});
      }
      if (counts) result.push_back(std::move(row));
    }
    return result;
  }

  bool lasts(const Flow& flow) const {
    const Links links = support(flow);
    if (std::ranges::none_of(links, [&](std::uint32_t id) { return leaves_accepting(id); })) return false;
    for (const Marking& row : gains(links)) {
      Rational total;
      for (const auto& [position, gain] : row) total += gain * flow[position].count;
      if (total < 0) return false;
    }
    return components_of(links).size() == 1;
  }

  /// The links inside each strongly connected component that has any.
  std::vector<Links> components_of(const Links& links) const {
    std::unordered_map<Node, Node> local;
    for (const std::uint32_t id : links) {
      for (const Node node : {link(id).from, link(id).to}) local.try_emplace(node, local.size());
    }
    const Adjacency<Node> successors(static_cast<Node>(local.size()), [&](auto add) {
      for (const std::uint32_t id : links) add(local[link(id).from], local[link(id).to]);
    });
    const Components components(successors, budget_);
    std::vector<Links> result(components.count());
    for (const std::uint32_t id : links) {
      const std::uint32_t component = components.of(local[link(id).from]);
      if (component == components.of(local[link(id).to])) result[component].push_back(id);
    }
    std::erase(result, Links{});
    return result;
  }

  Flow shortest_cycle(const Links& component, std::uint32_t first) const {
    std::unordered_map<Node, Links> leaving;
    for (const std::uint32_t id : component) leaving[link(id).from].push_back(id);
    std::unordered_map<Node, std::uint32_t> entered_by{{link(first).to, first}};
    std::vector<Node> queue{link(first).to};
    for (std::size_t next = 0; !entered_by.contains(link(first).from); ++next) {
      for (const std::uint32_t id : leaving[queue[next]]) {
        if (entered_by.try_emplace(link(id).to, id).second) queue.push_back(link(id).to);
      }
    }
    Flow flow{{entered_by[link(first).from], 1}};
    while (flow.back().place != first) flow.push_back({entered_by[link(flow.back().place).from], 1});
    return normalized(std::move(flow));
  }

  /// A sum of circulations without a loss that uses every link that any of them can, unless it lasts before that.
  Flow widest_circulation(const Links& component) {
    std::map<Node, Marking> balances;
    Marking wanted;
    for (std::uint32_t i = 0; i < component.size(); ++i) {
      balances[link(component[i]).from].push_back({i, -1});
      balances[link(component[i]).to].push_back({i, 1});
      if (leaves_accepting(component[i])) wanted.push_back({i, 1});
    }
    std::vector<LinearConstraint> constraints{{std::move(wanted), 1}};
    for (auto& [node, terms] : balances) constraints.push_back({normalized(std::move(terms)), 0, true});
    for (Marking& row : gains(component)) constraints.push_back({std::move(row), 0});

    Flow flow;
    while (!lasts(flow)) {
      const LinearSolver::Solution solution = solver_.solve(component.size(), constraints);
      if (solution.status != LinearSolver::Solution::Status::found) break;
      const std::vector<Rational> uses = scaled_to_integers(solution.values);
      for (std::uint32_t i = 0; i < component.size(); ++i) flow.push_back({component[i], uses[i]});
      flow = normalized(std::move(flow));
      constraints.front().terms.clear();
      for (std::uint32_t i = 0; i < component.size(); ++i) {
        if (count_at(flow, component[i]) == 0) constraints.front().terms.push_back({i, 1});
      }
    }
    return flow;
  }

  /// Simple cycles, each with how often it is taken.
  std::vector<std::pair<Links, Rational>> decompose(const Flow& flow) const {
    std::map<Node, Flow> leaving;
    for (const Tokens& entry : flow) leaving[link(entry.place).from].push_back(entry);
    std::vector<std::pair<Links, Rational>> cycles;
    while (!leaving.empty()) {
      budget_.check();
      std::map<Node, std::ptrdiff_t> position;
      Links path;
      Node at = leaving.begin()->first;
      for (; position.try_emplace(at, std::ssize(path)).second; at = link(path.back()).to)
        path.push_back(leaving[at].back().place);
      path.erase(path.begin(), path.begin() + position[at]);
      Rational count = leaving[at].back().count;
      for (const std::uint32_t id : path) count = std::min(count, leaving[link(id).from].back().count);
      for (const std::uint32_t id : path) {
        Flow& rest = leaving[link(id).from];
        if ((rest.back().count -= count) == 0) rest.pop_back();
        if (rest.empty()) leaving.erase(link(id).from);
      }
      cycles.emplace_back(std::move(path), std::move(count));
    }
    return cycles;
  }

  /// Each cycle is repeated where the walk first meets it. Its last pass is spelt out, to meet the others.
  LastingCycle as_walk(const Flow& flow) const {
    std::vector<std::pair<Links, Rational>> cycles = decompose(flow);
    std::map<Node, std::vector<std::size_t>> through;
    for (std::size_t i = 0; i < cycles.size(); ++i) {
      for (const std::uint32_t id : cycles[i].first) through[link(id).from].push_back(i);
    }
    LastingCycle result{Verdict::yes, link(flow.front().place).from, {}};
    Links ahead;
    for (Node at = result.start;; at = link(ahead.back()).to, ahead.pop_back()) {
      for (const std::size_t i : std::exchange(through[at], {})) {
        Links cycle = std::exchange(cycles[i].first, {});
        const auto first = std::ranges::find(cycle, at, [&](std::uint32_t id) { return link(id).from; });
        std::rotate(cycle.begin(), first, cycle.end());
        std::vector<Step> body;
        for (const std::uint32_t id : cycle) body.push_back(Step::take(link(id).edge));
        append_repeat(result.steps, cycles[i].second - 1, std::move(body));
        ahead.insert(ahead.end(), cycle.rbegin(), cycle.rend());
      }
      if (ahead.empty()) return result;
      result.steps.push_back(Step::take(link(ahead.back()).edge));
    }
  }

  const Automaton& model_;
  const OmegaGraph& graph_;
  const StateSet& accepting_;
  LinearSolver& solver_;
  const Budget& budget_;
};

}  // namespace

LastingCycle find_lasting_cycle(const Automaton& model, const OmegaGraph& graph, const StateSet& accepting,
                                LinearSolver& solver, const Budget& budget) {
  return CycleSearch(model, graph, accepting, solver, budget).run();
}

}  // namespace ergon
