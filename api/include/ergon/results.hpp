// The parts of an answer, as plain values.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#pragma GCC visibility push(default)
namespace ergon::api {

enum class Verdict { no, yes, unknown };

/// An exact number, such as "12", "3/2" or "root(x^2 - x - 1, 2)".
using Number = std::string;

/// One number for each variable.
using Energy = std::vector<Number>;

/// The energies from a bound upwards.
struct Threshold {
  enum class Kind { at_least, above, never };

  Kind kind = Kind::never;
  Number bound{};         ///< Empty for `never`, and for an irrational bound that is too complex to spell.
  std::string decimal{};  ///< The leading digits of an irrational bound.

  /// ">=12", ">3/2" or "never".
  std::string text() const { return kind == Kind::never ? "never" : (kind == Kind::above ? ">" : ">=") + bound; }
};

/// A least value that is only enclosed: nothing below `low` suffices, and `high` does.
struct Range {
  Number low;
  Number high;
};

/// The minimal energies of several variables.
using Frontier = std::vector<Energy>;

/// What suffices at the start. Nothing if it was not asked for, or not found.
using Least = std::variant<std::monostate, Threshold, Frontier>;

/// The answer about one property, place or transition of a net.
struct Part {
  std::string name;
  /// Whether the formula holds, the bound is finite, or the transition can fire.
  Verdict verdict = Verdict::unknown;
  std::optional<Number> bound{};  ///< A number or "inf", if one was asked for and found.
};

/// An edge of an automaton, by its number.
struct Take {
  std::uint32_t edge = 0;
  std::optional<Number> to{};  ///< The amount chosen on an `inf` or a `below` piece.
};

/// A transition of a net, by its number.
struct Fire {
  /// So many threads choose to move between two places.
  struct Move {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    Number count;
  };

  std::uint32_t transition = 0;
  std::vector<Move> moves{};
};

/// Time passes in a timed network.
struct Wait {
  Number delay;
};

/// Processes of a timed network take an edge each, together.
struct Synchronise {
  std::vector<std::uint32_t> edges;
};

struct Repeat;
using Step = std::variant<Take, Fire, Wait, Synchronise, Repeat>;

struct Repeat {
  Number count;
  std::vector<Step> steps;
};

/// A run of an automaton or a timed network. Only an infinite one has a cycle.
struct Run {
  Energy energy;
  std::vector<Step> prefix;
  std::vector<Step> cycle;
  /// If the cycle may lose: every pass that begins within this ends within it.
  std::optional<Threshold> floor{};
};

/// A run of a net.
struct FiringSequence {
  std::vector<Number> marking;  ///< At the start, in the file's order of places.
  std::vector<Step> steps;
};

/// In `state`, with exactly the energy `at`, or else with at least `when`, take `step`. With neither it always applies.
struct Rule {
  std::string state;
  Take step;
  std::vector<Threshold> when;
  Energy at;
};

/// Each player follows the first of its rules that applies.
struct Strategies {
  Energy energy;  ///< With which A wins. Empty if she does not.
  std::vector<Rule> of_a;
  std::vector<Rule> of_b;
};

using Witness = std::variant<std::monostate, Run, FiringSequence, Strategies>;

}  // namespace ergon::api
#pragma GCC visibility pop
