#pragma once

namespace ergon {

/// The techniques of the coverability engine. Each can be turned off, so that tests can try each on its own.
struct CoverOptions {
  // Reductions.
  bool dead = true;        ///< Drop places that are never marked, and what needs them.
  bool unbounded = true;   ///< Drop places that can be filled at will from the start.
  bool irrelevant = true;  ///< Drop what cannot help to cover a target.
  bool pairs = true;       ///< Find tokens that exclude each other.

  // Searches.
  bool invariants = true;  ///< Prune the backward search by the state inequation.
  bool guided = true;      ///< Try to fire a solution of the state inequation.
  bool backward = true;
  bool forward = true;

  unsigned threads = 2;

  /// The complete algorithm and nothing else.
  static CoverOptions backward_only() { return {false, false, false, false, false, false, true, false, 1}; }
};

}  // namespace ergon
