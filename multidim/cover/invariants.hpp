#pragma once

#include <vector>

#include "models/net/net.hpp"

namespace ergon {

/// Linear invariants of a net: non-negative weights under which no transition raises the sum of the tokens. A marking
/// that weighs more than the initial one cannot be covered. Every candidate is checked here, in exact arithmetic.
class Invariants {
 public:
  /// A way in which a marking can change: a transition's own effect, or that of one transferred token.
  struct Change {
    Marking effect;
    TransitionId transition;
  };

  explicit Invariants(const Net& net);

  /// The distinct changes that raise some place, without the open places. They are the state inequation's columns.
  const std::vector<Change>& changes() const { return changes_; }

  /// Keeps the weights if they are an invariant, and tells whether they are.
  bool add(const Marking& weights);
  bool excludes(const Marking& marking) const;
  const std::vector<Marking>& all() const { return weights_; }

 private:
  struct Term {
    std::uint32_t invariant;
    Rational weight;
  };

  const Net& net_;
  std::vector<Change> changes_;
  std::vector<Marking> weights_;
  std::vector<Rational> bounds_;
  std::vector<std::vector<Term>> terms_;  ///< By place.
  mutable std::vector<Rational> sums_;
  mutable std::vector<std::uint64_t> summed_at_;
  mutable std::uint64_t query_ = 0;
};

}  // namespace ergon
