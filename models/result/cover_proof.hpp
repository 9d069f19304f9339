#pragma once

#include <variant>
#include <vector>

#include "core/bit_set.hpp"
#include "models/net/observer.hpp"

namespace ergon {

/// The markings with any number in the places `unbounded` and at most `finite` in the others.
struct Ideal {
  std::vector<Place> unbounded;
  Marking finite;
};

/// Why no run covers a marking, by cases on how often it fires each transition. It is about the tracked places alone,
/// and the transitions that raise one of them.
struct Refutation {
  /// Either these transitions fire at most `most` times together, or more often.
  struct Split {
    std::vector<TransitionId> transitions;
    Rational most;
  };
  /// Factors that add up what is known in a case to a contradiction.
  struct Contradiction {
    Marking of_places;  ///< The run ends at or above the marking.
    Marking of_traps;   ///< It ends with a token in a trap, given by its number.
    Marking of_splits;  ///< It is on its side of a split, given by its depth.
  };

  Marking marking;
  /// A tree in preorder. A split is followed by its case "at most", and then by the other.
  std::vector<std::variant<Split, Contradiction>> cases;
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
  /// Sets of places that have a token at the start, and that no transition can empty.
  std::vector<std::vector<Place>> traps{};
  std::vector<Refutation> refutations{};
};

}  // namespace ergon
