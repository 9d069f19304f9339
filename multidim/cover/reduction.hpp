#pragma once

#include "models/result/cover_proof.hpp"
#include "models/result/witness.hpp"
#include "multidim/cover/options.hpp"
#include "multidim/cover/pairs.hpp"

namespace ergon {

/// A run of a net from any initial marking at or above `start`.
struct NetRun {
  Marking start;
  std::vector<NetStep> steps;
};

/// A smaller net with the same answer, and the way back to the original.
class Reduction {
 public:
  Reduction(const Net& original, const CoverOptions& options, const Budget& budget);

  const Net& net() const { return net_; }
  /// For the places of the reduced net.
  const Pairs& pairs() const { return pairs_; }

  FiringSequence lift(NetRun run) const;
  /// Renames the places of a proof about the reduced net, and adds what justifies the reduction.
  CoverProof lift(CoverProof proof) const;

 private:
  void drop_dead();
  void drop_unbounded();
  void drop_irrelevant();
  void drop_excluded(const Budget& budget);
  void record_dead(const std::vector<bool>& alive);
  void keep(const std::vector<bool>& places, const std::vector<bool>& transitions);
  Marking original_places(Marking marking) const;

  /// A transition of the original net that fills a dropped place, taking only from places dropped before.
  struct Pump {
    Place place;
    TransitionId transition;
  };

  const Net& original_;
  Net net_;
  Pairs pairs_;
  std::vector<Place> original_place_;
  std::vector<TransitionId> original_transition_;
  std::vector<Pump> pumps_;
  std::vector<bool> unbounded_;  ///< For each original place.
  CoverProof justification_;
};

}  // namespace ergon
