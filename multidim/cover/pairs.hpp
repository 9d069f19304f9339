#pragma once

#include <vector>

#include "core/bit_set.hpp"
#include "core/budget.hpp"
#include "models/net/net.hpp"

namespace ergon {

/// An overestimate of which two tokens can be present together: the reachability analysis that planners call h².
/// It finds mutual exclusions that no linear invariant expresses, at a few word operations for each transition.
class Pairs {
 public:
  /// Above this the table would take too much memory.
  static constexpr Place max_places = 20'000;

  /// Allows everything.
  Pairs() = default;
  Pairs(const Net& net, const Budget& budget);

  /// False if the marking is certain not to be coverable.
  bool allows(const Marking& marking) const;
  /// Whether the place is known never to hold two tokens.
  bool is_safe(Place place) const { return !rows_.empty() && !rows_[place].test(place); }
  bool may_be_marked(Place place) const { return rows_.empty() || marked_.test(place); }

  /// The table of the ascending `places`, numbered from 0.
  Pairs restricted_to(const std::vector<Place>& places) const;
  const std::vector<BitSet>& rows() const { return rows_; }

 private:
  BitSet marked_;
  std::vector<BitSet> rows_;
};

}  // namespace ergon
