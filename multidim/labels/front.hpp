#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <type_traits>
#include <vector>

namespace ergon::labels {

/// Stands for a dimension that is not known when compiling.
constexpr std::size_t any_dimension = 0;

/// A need for each variable.
template <class Needs, std::size_t Dimension>
using PointOf = std::conditional_t<Dimension == any_dimension, std::vector<typename Needs::Need>,
                                   std::array<typename Needs::Need, Dimension>>;

/// The minimal ones among some points, without their first position. Points come in ascending order of that, so the
/// rest decides whether one is covered. Only a point that is not covered may be added.
template <class Needs, std::size_t Dimension>
class Front {
 public:
  using Point = PointOf<Needs, Dimension>;

  bool covers(const Point& point) const {
    return std::any_of(points_.rbegin(), points_.rend(), [&](const Point& old) { return is_below(old, point); });
  }
  void add(const Point& point) {
    std::erase_if(points_, [&](const Point& old) { return is_below(point, old); });
    points_.push_back(point);
  }
  /// What an operation costs, where that of a short front is 1.
  std::size_t effort() const { return 1 + points_.size() / 8; }

 private:
  static bool is_below(const Point& a, const Point& b) {
    return std::equal(a.begin() + 1, a.end(), b.begin() + 1, std::less_equal{});
  }

  std::vector<Point> points_;
};

/// One number.
template <class Needs>
class Front<Needs, 2> {
 public:
  using Point = PointOf<Needs, 2>;

  bool covers(const Point& point) const { return least_ <= point[1]; }
  void add(const Point& point) { least_ = point[1]; }
  static std::size_t effort() { return 1; }

 private:
  typename Needs::Need least_ = Needs::never();
};

/// A staircase: the second position ascends, and the third descends.
template <class Needs>
class Front<Needs, 3> {
 public:
  using Point = PointOf<Needs, 3>;

  bool covers(const Point& point) const {
    const auto after = std::ranges::upper_bound(stairs_, point[1], {}, &Stair::first);
    return after != stairs_.begin() && std::prev(after)->second <= point[2];
  }
  void add(const Point& point) {
    const auto first = std::ranges::lower_bound(stairs_, point[1], {}, &Stair::first);
    const auto last = std::find_if(first, stairs_.end(), [&](const Stair& old) { return old.second < point[2]; });
    if (first == last) {
      stairs_.emplace(first, point[1], point[2]);
    } else {
      *first = {point[1], point[2]};
      stairs_.erase(first + 1, last);
    }
  }
  std::size_t effort() const { return 1 + stairs_.size() / 256; }

 private:
  using Stair = std::pair<typename Needs::Need, typename Needs::Need>;

  std::vector<Stair> stairs_;
};

/// Keeps the items whose points are minimal, one for each point.
template <class Needs, std::size_t Dimension, class Item, class Project>
void keep_minimal(std::vector<Item>& items, Project point_of) {
  std::ranges::sort(items, {}, point_of);
  Front<Needs, Dimension> front;
  std::vector<Item> kept;
  for (Item& item : items) {
    if (front.covers(point_of(item))) continue;
    front.add(point_of(item));
    kept.push_back(std::move(item));
  }
  items = std::move(kept);
}

}  // namespace ergon::labels
