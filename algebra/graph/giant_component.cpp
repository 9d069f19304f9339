#include "algebra/graph/giant_component.hpp"

#include <algorithm>

namespace ergon {
namespace {

// Two bits for each state: the pivot reaches it, and it reaches the pivot.
constexpr std::uint8_t after_pivot = 1;
constexpr std::uint8_t before_pivot = 2;
constexpr std::uint8_t inside = after_pivot | before_pivot;

using Sides = LargeVector<std::uint8_t>;

struct Counts {
  std::uint32_t after = 0;
  std::uint32_t before = 0;

  std::size_t lesser() const { return std::min(after, before); }
  friend bool operator==(Counts, Counts) = default;
};

/// Carries both bits across each edge once, and counts the states that have each.
Counts sweep(std::span<const Edge> edges, std::span<std::uint8_t> marks) {
  for (const auto [source, target] : edges) {
    marks[target] |= static_cast<std::uint8_t>(marks[source] & after_pivot);
    marks[source] |= static_cast<std::uint8_t>(marks[target] & before_pivot);
  }
  Counts counts;
  for (const std::uint8_t mark : marks) {
    counts.after += mark & after_pivot;
    counts.before += mark / before_pivot;
  }
  return counts;
}

LargeVector<Edge> not_inside(std::span<const Edge> edges, const Sides& marks) {
  LargeVector<Edge> rest;
  for (const Edge edge : edges) {
    if ((marks[edge.source] & marks[edge.target]) != inside) rest.push_back(edge);
  }
  return rest;
}

}  // namespace

std::optional<GiantComponent> find_giant_component(const Automaton& model, const Budget& budget) {
  // A small model fits the cache, where sweeps gain nothing. Many sweeps would cost more than the search they replace.
  constexpr std::size_t fewest_states = 1024;
  constexpr int most_sweeps = 32;
  const std::size_t size = model.state_count();
  if (size < fewest_states || model.edge_count() < size) return std::nullopt;

  // Any pivot is correct. The target of an edge is more likely than an arbitrary state to lie in a large component.
  GiantComponent giant{model.edge(model.edge_count() / 2).target, Sides(size), {}};
  Sides& marks = giant.is_member;
  marks[giant.pivot] = inside;
  std::span<const Edge> open = model.edges();
  Counts counts{1, 1};
  for (int sweeps = 1;; ++sweeps) {
    budget.check();
    const Counts earlier = std::exchange(counts, sweep(open, marks));
    const bool is_large = counts.lesser() >= size / 4;
    if (is_large && counts == earlier) break;
    // Where paths are short, the marked sets at least double in each sweep until they are large. If not, give up.
    if (sweeps == most_sweeps || (!is_large && counts.lesser() < 2 * earlier.lesser())) return std::nullopt;
    // Once nearly all states are marked, most edges have both ends inside, and later sweeps can skip them.
    if (counts.lesser() >= size - size / 16) open = giant.other_edges = not_inside(open, marks);
  }

  giant.other_edges = not_inside(open, marks);
  for (std::uint8_t& mark : marks) mark = mark == inside ? 1 : 0;
  for (Edge& edge : giant.other_edges) {
    if (marks[edge.source] != 0) edge.source = giant.pivot;
    if (marks[edge.target] != 0) edge.target = giant.pivot;
  }
  return giant;
}

}  // namespace ergon
