#pragma once

#include <algorithm>
#include <vector>

#include "core/budget.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// The minimal energies that suffice, in lexicographic order.
using Frontier = std::vector<Energy>;

/// Whether one point is nowhere above another of the same length.
template <class Low, class High>
bool is_at_most(const Low& low, const High& high) {
  return std::ranges::equal(low, high, std::less_equal{});
}

/// Each point that lies above no other, once, in lexicographic order.
template <class Point>
std::vector<Point> minimal_points(std::vector<Point> points, const Budget& budget) {
  std::ranges::sort(points);
  std::vector<Point> minimal;
  for (Point& point : points) {
    budget.check();
    if (std::ranges::none_of(minimal, [&](const Point& old) { return is_at_most(old, point); }))
      minimal.push_back(std::move(point));
  }
  return minimal;
}

}  // namespace ergon
