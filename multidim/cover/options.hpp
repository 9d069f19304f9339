#pragma once

#include "models/net/observer.hpp"

namespace ergon {

/// The techniques of the coverability engine. Each can be turned off, so that tests can try each on its own.
struct CoverOptions {
  // Reductions.
  bool dead = true;        ///< Drop places that are never marked, and what needs them.
  bool unbounded = true;   ///< Drop places that can be filled at will from the start.
  bool irrelevant = true;  ///< Drop what cannot help to cover a target.
  bool pairs = true;       ///< Find tokens that exclude each other.

  bool structural = true;  ///< Simplify the net further for the searches that only look for runs.

  // Searches that can show either answer.
  bool invariants = true;  ///< Prune the backward search by the state inequation.
  bool guided = true;      ///< Try to fire a solution of the state inequation.
  bool backward = true;
  bool forward = true;
  bool cases = true;  ///< The state equation over the integers, with traps.

  // Searches that only look for runs.
  bool walks = true;
  bool planned = true;   ///< Best-first, by relaxed plans.
  bool stubborn = true;  ///< Best-first, with stubborn sets.

  unsigned threads = 2;
  /// After so many slices of about a millisecond on each thread, the answer is unknown.
  std::uint64_t slices = UINT64_MAX;
  /// How conditions become targets. Without it, in the way that suits their size.
  std::optional<Observer> observer{};

  /// No technique at all.
  static CoverOptions none() {
    return {false, false, false, false, false, false, false, false, false, false, false, false, false, 1};
  }
  /// The complete algorithm and nothing else.
  static CoverOptions backward_only() {
    CoverOptions options = none();
    options.backward = true;
    return options;
  }
  CoverOptions only_complete_searches() const {
    CoverOptions options = *this;
    options.cases = options.walks = options.planned = options.stubborn = false;
    return options;
  }
};

}  // namespace ergon
