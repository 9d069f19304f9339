#pragma once

#include <optional>
#include <vector>

#include "core/adjacency.hpp"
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

/// Player A wins from every configuration.
struct Play {
  Configurations configurations;
};

/// The answer from the first configuration is no.
struct Trap {
  Configurations configurations;
};

/// No energy outside the boxes of its state reaches the goal.
struct Boxes {
  std::vector<std::vector<Box>> by_state;
};

/// Why no energy outside a table suffices.
struct Necessity {
  std::vector<EdgeId> choices{};       ///< Player B's edge in each state, or `no_choice`. May be empty.
  std::vector<Rational> potentials{};  ///< For each state, or empty.
  std::vector<Table> splits{};
};

/// A table about one variable, and which of two things it is said to show.
struct Bounds {
  Table table;
  bool suffices = false;  ///< Every energy in the table does.
  std::optional<Necessity> is_needed{};
  std::size_t variable = 0;
};

/// A new threshold for a node of the MoveGraph.
struct Change {
  Node node = 0;
  /// The owner's move, where the rule needs one. Without a `value`, that is what this move needs.
  EdgeId edge = no_edge;
  std::optional<Threshold> value{};
  Rational direction = 1;  ///< For `never`: the unit in which the distance from the old threshold is measured.
};

/// Changes to a table that are justified one after the other or, in a band, all together.
struct Stage {
  bool is_band = false;
  std::vector<Change> changes;
};

/// For one variable and any piecewise affine functions: how the table of least energies comes about.
struct Stages {
  /// Raises a table from `>=0`. No energy outside it suffices.
  std::vector<Stage> ascent;
  /// For each acceptance set, lowers a table from `never` to that one, which therefore suffices. May be empty.
  std::vector<std::vector<Stage>> descents;
};

/// Nothing at or below a node has an accepting run, or lets player A survive.
struct Ideals {
  /// The weighted sum of the variables, less the potential, never rises along a link that is left in its round.
  struct Rank {
    Energy weights;
    Rational potential;
  };
  struct Node {
    StateId state = 0;
    std::vector<Level> levels;               ///< A number or ω for each variable.
    std::vector<Configuration::Move> moves;  ///< By ascending edge, each to a node at or above the result.
    std::vector<Rank> ranks;                 ///< By round.
  };

  std::vector<Node> nodes;
};

/// Each argument is checked on its own, in order, and a claim rests on what they show together. Runs come before the
/// bounds that build on them.
using Argument = std::variant<Run, Play, Trap, Boxes, Bounds, Stages, Ideals>;
using Evidence = std::vector<Argument>;

/// An answer about one energy automaton, with the evidence for it.
struct Proof {
  Answer claim;
  Evidence evidence;
  Evidence smaller_capacity;  ///< If the claim has a least capacity: that the answer is no below it.
  Evidence every_capacity{};  ///< If that is an open bound: that the answer is yes however near to it.
};

/// Which energy automaton a proof is about. A question may be reduced to several.
enum class Subject {
  model,       ///< The model itself.
  product,     ///< Its product with a property.
  corners,     ///< The underestimate of a timed network whose clock takes only the constants of the guards.
  optimistic,  ///< The overestimate.
  inner,       ///< The underestimate whose clock also takes values just beside the constants.
  grid,        ///< The runs of a timed network on a grid of time, where it has no others.
  energy,      ///< The overestimate of a bracket about the initial energy, or about the verdict.
  capacity     ///< That of a bracket about the capacity.
};

}  // namespace ergon::checker
