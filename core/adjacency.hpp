#pragma once

#include <cstdint>
#include <numeric>
#include <span>

#include "core/large_vector.hpp"

namespace ergon {

using Node = std::uint32_t;
constexpr Node no_node = UINT32_MAX;

/// Items grouped by node in one flat array.
template <class Item>
class Adjacency {
 public:
  Adjacency() = default;

  /// `enumerate(add)` calls `add(node, item)` for every item. It runs twice, and must do the same both times.
  template <class Enumerate>
  Adjacency(Node node_count, Enumerate enumerate) : starts_(std::size_t{node_count} + 2) {
    enumerate([&](Node node, const Item& /*item*/) { ++starts_[std::size_t{node} + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    enumerate([&](Node node, const Item& item) { items_[starts_[std::size_t{node} + 1]++] = item; });
    starts_.pop_back();
  }

  Node node_count() const { return static_cast<Node>(starts_.size() - 1); }
  std::span<const Item> operator[](Node node) const {
    return {items_.data() + starts_[node], items_.data() + starts_[node + 1]};
  }
  void prefetch_start(Node node) const { __builtin_prefetch(&starts_[node]); }
  void prefetch_items(Node node) const { __builtin_prefetch(items_.data() + starts_[node]); }

 private:
  LargeVector<std::uint32_t> starts_{0};
  LargeVector<Item> items_;
};

}  // namespace ergon
