#pragma once

#include <optional>
#include <vector>

#include "models/result/answer.hpp"

// What a certificate holds. docs/certificates.md gives the meaning of each part, and why the rules are sound.
namespace ergon::checker {

constexpr EdgeId no_choice = UINT32_MAX;

/// A threshold for each state.
using Table = std::vector<RealThreshold>;
/// The energies at or above a threshold in each variable.
using Box = std::vector<Threshold>;

struct Run {
  StateId from = 0;
  Witness witness;
};

struct Configuration {
  struct Move {
    EdgeId edge = 0;
    std::uint32_t next = 0;
  };

  StateId state = 0;
  Energy energy;
  std::vector<Move> moves;  ///< By ascending edge.
};

/// A winning strategy, spelt out. It starts at the first configuration.
using Configurations = std::vector<Configuration>;

struct Evidence {
  // That energies suffice.
  std::vector<Run> runs;
  std::vector<Configurations> plays;
  bool table_suffices = false;

  Table table;

  // That they do not.
  bool table_is_needed = false;
  std::size_t variable = 0;          ///< The one that `table` is about.
  std::vector<EdgeId> choices;       ///< Player B's edge in each state, or `no_choice`. May be empty.
  std::vector<Rational> potentials;  ///< For each state, or empty.
  std::vector<Table> splits;
  std::vector<std::vector<Box>> boxes;  ///< For each state, or empty.
  Configurations trap;
};

/// An answer about one energy automaton, with the evidence for it.
struct Proof {
  Answer claim;
  Evidence evidence;
  Evidence smaller_capacity;  ///< If the claim has a least capacity: that the answer is no below it.
};

}  // namespace ergon::checker
