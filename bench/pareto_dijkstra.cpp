// The textbook multi-objective Dijkstra for two or three variables, of which the first never rises: a binary heap in
// lexicographic order, dominance tests that leave out the first variable, and no heuristic. It goes backward from the
// goal, since a need cannot fall below 0. If no edge gains, it also drops what a solution dominates.
//
// pareto_dijkstra MODEL [FROM TO] prints its seconds, without reading, and then one point of the frontier on each line.

#include <algorithm>
#include <array>
#include <chrono>
#include <iostream>
#include <queue>
#include <vector>

#include "core/adjacency.hpp"
#include "formats/ea/ea.hpp"

namespace {

using ergon::StateId;
template <std::size_t N>
using Costs = std::array<std::int64_t, N>;

/// The least second cost among the settled labels of a state.
struct Least {
  std::int64_t second = INT64_MAX;

  bool dominates(const Costs<2>& costs) const { return second <= costs[1]; }
  void add(const Costs<2>& costs) { second = costs[1]; }
};

/// Their minimal pairs of second and third costs, in ascending order.
struct Pairs {
  std::vector<Costs<2>> pairs;

  bool dominates(const Costs<3>& costs) const {
    const auto after = std::ranges::upper_bound(pairs, Costs<2>{costs[1], INT64_MAX});
    return after != pairs.begin() && (after - 1)->back() <= costs[2];
  }
  void add(const Costs<3>& costs) {
    const Costs<2> pair{costs[1], costs[2]};
    const auto first = std::ranges::lower_bound(pairs, pair);
    const auto last = std::find_if(first, pairs.end(), [&](const Costs<2>& old) { return old[1] < pair[1]; });
    pairs.insert(pairs.erase(first, last), pair);
  }
};

template <std::size_t N, class Settled>
void search(const ergon::Automaton& model, StateId from, const ergon::StateSet& goals) {
  struct Label {
    Costs<N> costs;
    StateId state;
  };
  const auto start = std::chrono::steady_clock::now();
  bool gains = false;
  const ergon::Adjacency<Label> incoming(model.state_count(), [&](auto add) {
    for (ergon::EdgeId id = 0; id < model.edge_count(); ++id) {
      Label arc{{}, model.edge(id).source};
      for (std::size_t i = 0; i < N; ++i) arc.costs[i] = -model.update(id, i).amount();
      if (arc.costs[0] <= 0) throw ergon::InputError("the first variable must fall on every edge");
      gains = gains || std::ranges::min(arc.costs) < 0;
      add(model.edge(id).target, arc);
    }
  });
  std::vector<Settled> settled(model.state_count());
  const auto is_dominated = [&](const Label& label) {
    return settled[label.state].dominates(label.costs) || (!gains && settled[from].dominates(label.costs));
  };
  const auto is_later = [](const Label& a, const Label& b) {
    return a.costs[0] != b.costs[0] ? a.costs[0] > b.costs[0] : a.costs > b.costs;
  };
  std::priority_queue<Label, std::vector<Label>, decltype(is_later)> queue;
  for (StateId state = 0; state < model.state_count(); ++state) {
    if (goals[state]) queue.push({{}, state});
  }
  std::vector<Costs<N>> frontier;
  while (!queue.empty() && !settled[from].dominates({})) {
    const Label label = queue.top();
    queue.pop();
    if (is_dominated(label)) continue;
    settled[label.state].add(label.costs);
    if (label.state == from) frontier.push_back(label.costs);
    for (Label next : incoming[label.state]) {
      for (std::size_t i = 0; i < N; ++i) {
        if (__builtin_add_overflow(next.costs[i], label.costs[i], &next.costs[i])) throw ergon::InputError("overflow");
        next.costs[i] = std::max<std::int64_t>(next.costs[i], 0);
      }
      if (!is_dominated(next)) queue.push(next);
    }
  }
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << '\n';
  for (const Costs<N>& point : frontier) {
    for (std::size_t i = 0; i < N; ++i) std::cout << point[i] << (i + 1 < N ? ' ' : '\n');
  }
}

void run(const std::vector<std::string>& words) {
  if (words.size() != 1 && words.size() != 3) throw ergon::InputError("usage: pareto_dijkstra MODEL [FROM TO]");
  ergon::Source source = ergon::Source::from_file(words[0]);
  const ergon::Automaton model = ergon::read_ea(source);
  if (!model.functions().empty()) throw ergon::InputError("not an integer model");
  StateId from = model.initial();
  ergon::StateSet goals = model.accepting();
  if (words.size() == 3) {
    from = model.states_called(words[1]).at(0);
    goals.assign(goals.size(), false);
    goals[model.states_called(words[2]).at(0)] = true;
  }
  if (model.dimension() == 2) return search<2, Least>(model, from, goals);
  if (model.dimension() == 3) return search<3, Pairs>(model, from, goals);
  throw ergon::InputError("not two or three variables");
}

}  // namespace

int main(int argc, char** argv) {
  try {
    run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
