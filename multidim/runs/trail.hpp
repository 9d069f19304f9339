#pragma once

#include <vector>

#include "multidim/runs/word_net.hpp"

namespace ergon {

/// A run of a WordNet from its initial marking, and the goals that it meets.
struct Trail {
  struct Hit {
    std::uint32_t goal = 0;
    std::size_t firings = 0;  ///< It holds after so many.
    bool is_record = false;   ///< Then all tokens of its place count.
  };

  std::vector<Firing> firings;
  std::vector<Hit> hits;  ///< By ascending `firings`.
};

/// Leaves out the firings that no hit depends on, and so also every loop.
void shorten(const WordNet& net, Trail& trail);

/// The trail as a run of the original net, with the number of its steps at each hit. An open place starts with what
/// the run and `conditions` need.
struct TracedRun {
  FiringSequence run;
  std::vector<std::size_t> steps_at_hits;
};
TracedRun trace(const Net& original, std::span<const NetQuery> queries, const WordNet& net, Trail trail);

}  // namespace ergon
