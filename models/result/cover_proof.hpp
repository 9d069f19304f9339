#pragma once

#include <vector>

#include "core/bit_set.hpp"
#include "models/net/observer.hpp"

namespace ergon {

/// The markings with any number in the places `unbounded` and at most `finite` in the others.
struct Ideal {
  std::vector<Place> unbounded;
  Marking finite;
};

/// Why no target can be covered, in the places of the original net. Each part is an invariant, given those before it.
struct CoverProof {
  /// These places are never marked.
  std::vector<Place> dead;
  /// Row i holds the j for which `paired[i]` and `paired[j]` may be marked together; with i = j, for two tokens.
  std::vector<Place> paired;
  std::vector<BitSet> together;
  /// No transition that can fire raises these weighted sums of tokens.
  std::vector<Marking> invariants;
  /// Nothing at or above one of these is reached.
  std::vector<Marking> basis;
  /// If there are any, every reachable marking lies in one of them on the `tracked` places.
  std::vector<Ideal> ideals;
  std::vector<Place> tracked;
  /// The proof is about the net with the places that this adds for its conditions.
  Observer observer = Observer::none;
};

}  // namespace ergon
