#pragma once

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace ergon {

/// Seeded choices that are the same on every platform, which the standard distributions do not promise.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// One of 0, ..., count - 1.
  template <class Count>
  Count below(Count count) {
    return static_cast<Count>(engine_() % static_cast<std::uint64_t>(count));
  }

  /// One of low, ..., high.
  std::int64_t between(std::int64_t low, std::int64_t high) { return low + below(high - low + 1); }

  bool one_in(std::uint64_t count) { return below(count) == 0; }

  template <class T>
  T pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t size = items.size(); size > 1; --size) std::swap(items[size - 1], items[below(size)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace ergon
