#pragma once

#include <memory>
#include <optional>

#include "multidim/runs/trail.hpp"

namespace ergon {

/// A search for runs of a WordNet that meet its goals. It is seeded, and it never shows that there is none.
class RunSearch {
 public:
  virtual ~RunSearch() = default;
  /// Does about a millisecond of work, measured by counters and not by a clock.
  virtual std::optional<Trail> advance() = 0;
  /// It has seen all that it can. Then no other search will find a run either.
  virtual bool is_exhausted() const = 0;
  virtual bool is_out_of_room() const { return false; }
  virtual void report(Statistics& statistics) const = 0;

 protected:
  /// In arcs that are looked at.
  static constexpr std::uint64_t slice = 200'000;
};

/// For each transition, the fewest firings from it to one that raises a place of a goal, if each needed only the one
/// before it.
std::vector<std::uint32_t> distances_to_goals(const WordNet& net);

}  // namespace ergon
