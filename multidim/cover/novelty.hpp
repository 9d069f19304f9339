#pragma once

#include <vector>

#include "core/bit_set.hpp"
#include "multidim/cover/omega_marking.hpp"

namespace ergon {

/// Tells how new a marking is, as in width-based planning (Lipovetzky and Geffner). Expanding new markings first
/// reaches the far parts of a large state space early, where breadth-first search would list interleavings.
class Novelty {
 public:
  explicit Novelty(Place places)
      : seen_(places), width_(std::min(places, widest)), pairs_(std::size_t{width_} * width_) {}

  /// 2 if it is the first to mark some place, 1 if it is the first to mark some two together, else 0.
  int record(const SmallMarking& finite) {
    constexpr std::size_t most_paired = 64;
    int novelty = 0;
    for (auto first = finite.begin(); first != finite.end(); ++first) {
      if (!seen_.test_set(first->place)) novelty = 2;
      for (auto second = first + (first->count > 1 ? 0 : 1); second != finite.end() && finite.size() <= most_paired;
           ++second) {
        if (!pairs_.test_set(first->place % width_ * width_ + second->place % width_)) novelty = std::max(novelty, 1);
      }
    }
    return novelty;
  }

 private:
  static constexpr Place widest = 4096;  ///< Places beyond this share their bits, which only blurs the order.

  BitSet seen_;
  Place width_;
  BitSet pairs_;
};

}  // namespace ergon
