#pragma once

#include "models/result/cover_proof.hpp"
#include "multidim/cover/invariants.hpp"
#include "multidim/cover/options.hpp"
#include "multidim/cover/pairs.hpp"

namespace ergon {

/// The arguments for a no that need no search, kept for many targets: pairs, and the invariants found so far.
class Sieve {
 public:
  Sieve(const Net& net, const CoverOptions& options, const Budget& budget);

  /// Those of the conditions that these arguments exclude, by position. It looks for further invariants until
  /// that has failed too often.
  std::vector<std::size_t> sift(const std::vector<Condition>& conditions, const Budget& budget);
  /// For all that it has excluded.
  CoverProof proof() const;

 private:
  Pairs pairs_;
  Net live_;  ///< Without the transitions that the pairs exclude.
  Invariants invariants_;
  bool solves_programs_;
};

}  // namespace ergon
