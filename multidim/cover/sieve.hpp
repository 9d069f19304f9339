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

  /// Those of the conditions that these arguments exclude, by position. It solves a linear program for each of the
  /// first `programs` others.
  std::vector<std::size_t> sift(const std::vector<Condition>& conditions, std::size_t programs, const Budget& budget);
  /// For all that it has excluded.
  CoverProof proof() const;

 private:
  Pairs pairs_;
  Net live_;  ///< Without the transitions that the pairs exclude.
  Invariants invariants_;
  bool solves_programs_;
};

}  // namespace ergon
