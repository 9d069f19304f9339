#pragma once

#include <algorithm>
#include <functional>
#include <utility>

#include "algebra/graph/need_rules.hpp"

namespace ergon {

/// Pulls the needs of a component through it by Dijkstra's algorithm, in the order of their offsets from a potential
/// under which no edge gains. Each node is scanned once. Every need that results does suffice, but a Relaxation still
/// has to settle them, and to follow the arcs that leave the component.
template <class Weights, class Potential>
void pull_by_potential(const SearchGraph& graph, Range component, const NeedRules<Weights>& rules,
                       const Potential& potential, Relaxation<NeedRules<Weights>>& needs, const Budget& budget) {
  using Need = typename Weights::Need;
  LargeVector<std::pair<Need, Node>> heap;
  LargeVector<Node> ties;  // They have the offset of the last node from the heap, so they need not go through it.
  std::vector<bool> done(component.size());
  const auto offset_of = [&](Node node) { return needs.label(node) - potential.label(node).bound(); };
  const auto push = [&](Need offset, Node node) {
    heap.emplace_back(std::move(offset), node);
    std::ranges::push_heap(heap, std::greater{});
  };
  for (Node node = component.begin; node < component.end; ++node) {
    if (rules.reached(needs.label(node))) push(offset_of(node), node);
  }

  Need current;
  for (Node left = component.size(); left > 0 && !(heap.empty() && ties.empty());) {
    budget.check();
    if (ties.empty()) {
      std::ranges::pop_heap(heap, std::greater{});
      current = std::move(heap.back().first);
      ties.push_back(heap.back().second);
      heap.pop_back();
    }
    const Node node = ties.back();
    ties.pop_back();
    if (done[node - component.begin]) continue;
    done[node - component.begin] = true;
    --left;
    for (const Arc& arc : graph.arcs()[node]) {
      if (!component.contains(arc.to) || done[arc.to - component.begin]) continue;
      Need offer = rules.extend(arc.update, needs.label(node));
      if (!rules.better(offer, needs.label(arc.to))) continue;
      needs.assign(arc.to, std::move(offer));
      Need offset = offset_of(arc.to);
      current < offset ? push(std::move(offset), arc.to) : ties.push_back(arc.to);
    }
  }
}

}  // namespace ergon
